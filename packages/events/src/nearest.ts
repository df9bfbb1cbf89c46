/** The candidates that `wanted` may be a misspelling of, closest first. */
export function nearest(wanted: string, candidates: Iterable<string>, limit = 3): string[] {
  const target = wanted.toLowerCase().slice(0, LONGEST_COMPARED);
  const tolerance = Math.max(2, Math.floor(target.length / 3));
  const close: { candidate: string; score: number }[] = [];
  for (const candidate of new Set(candidates)) {
    const text = candidate.toLowerCase().slice(0, LONGEST_COMPARED);
    const distance = Math.abs(text.length - target.length) > tolerance ? Infinity : editDistance(target, text);
    if (distance <= tolerance) close.push({ candidate, score: distance });
    else if (target.length > 2 && text.includes(target)) close.push({ candidate, score: tolerance + 1 });
  }
  close.sort((a, b) => a.score - b.score);
  return close.slice(0, limit).map(({ candidate }) => candidate);
}

const LONGEST_COMPARED = 200;

function editDistance(a: string, b: string): number {
  const row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 1; i <= a.length; i++) {
    let diagonal = i - 1;
    let left = i;
    for (let j = 1; j <= b.length; j++) {
      const above = row[j] as number;
      left = Math.min(above + 1, left + 1, diagonal + (a[i - 1] === b[j - 1] ? 0 : 1));
      diagonal = above;
      row[j] = left;
    }
  }
  return b.length === 0 ? a.length : (row[b.length] as number);
}
