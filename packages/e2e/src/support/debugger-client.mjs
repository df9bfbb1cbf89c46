// Passes the inspector protocol between a test and a process. Node 20 has WebSocket only behind a flag, which the
// process of the test does not have.
const socket = new WebSocket(process.argv[2]);
socket.onopen = () => process.send({ method: "opened" });
socket.onmessage = ({ data }) => process.send(JSON.parse(data));
socket.onclose = () => process.send({ method: "closed" }, () => process.exit());
socket.onerror = socket.onclose;
process.on("message", (message) => socket.send(JSON.stringify(message)));
process.on("disconnect", () => process.exit());
