export function checkAgainstDocument(_method, _path, _answer) {}
