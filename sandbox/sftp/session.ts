import { posix } from "node:path";
import ssh2, { type Attributes, type SFTPWrapper } from "ssh2";
import { strikes } from "../faults";
import { FOLDERS, files, moveFile, putFile, type StoredFile } from "./books";

const { OPEN_MODE, STATUS_CODE } = ssh2.utils.sftp;
const MAX_BYTES = 16 * 1024 * 1024;

type Handle = { path: string; content: Buffer; writing: boolean } | { unlisted: string[] };

/** Serves one client's three folders, which live in the books. It may write to Outgoing only. */
export function serveFiles(sftp: SFTPWrapper, clientId: string, cut: () => void): void {
  const handles = new Map<string, Handle>();
  const resolve = (path: string) => posix.resolve("/", path);
  const fileAt = (path: string): StoredFile | undefined => files.get(clientId + resolve(path));
  const writable = (path: string) => posix.dirname(resolve(path)) === "/Outgoing";

  function open(request: number, handle: Handle): void {
    const key = crypto.randomUUID();
    handles.set(key, handle);
    sftp.handle(request, Buffer.from(key));
  }

  function attributes(path: string): Attributes | undefined {
    const file = fileAt(path);
    if (!file && !["/", ...FOLDERS].includes(resolve(path))) return undefined;
    const time = Math.floor((file?.modified ?? 0) / 1000);
    const size = Buffer.byteLength(file?.base64 ?? "", "base64");
    return { mode: file ? 0o100644 : 0o40755, uid: 0, gid: 0, size, atime: time, mtime: time };
  }

  function stat(request: number, path: string | undefined): void {
    const found = path === undefined ? undefined : attributes(path);
    if (found) sftp.attrs(request, found);
    else sftp.status(request, STATUS_CODE.NO_SUCH_FILE);
  }

  function entry(path: string, filename: string = posix.basename(path)) {
    return { filename, longname: filename, attrs: attributes(path) as Attributes };
  }

  function opened(key: Buffer) {
    const handle = handles.get(key.toString());
    return handle && "path" in handle ? handle : undefined;
  }

  sftp.on("error", () => {});
  sftp.on("REALPATH", (request, path) => sftp.name(request, [entry(path, resolve(path))]));
  sftp.on("STAT", stat).on("LSTAT", stat);
  sftp.on("FSTAT", (request, key) => stat(request, opened(key)?.path));

  sftp.on("OPENDIR", (request, path) => {
    if (fileAt(path) || !attributes(path)) return sftp.status(request, STATUS_CODE.NO_SUCH_FILE);
    const paths = [...FOLDERS, ...files.all().flatMap((file) => (file.clientId === clientId ? file.path : []))];
    open(request, { unlisted: paths.filter((inside) => posix.dirname(inside) === resolve(path)) });
  });

  sftp.on("READDIR", (request, key) => {
    const handle = handles.get(key.toString());
    if (!handle || !("unlisted" in handle)) return sftp.status(request, STATUS_CODE.FAILURE);
    if (handle.unlisted.length === 0) return sftp.status(request, STATUS_CODE.EOF);
    const entries = handle.unlisted.splice(0, 100).map((path) => entry(path));
    sftp.name(
      request,
      entries.filter(({ attrs }) => attrs),
    );
  });

  sftp.on("OPEN", (request, path, flags) => {
    const writing = Boolean(flags & OPEN_MODE.WRITE);
    const file = fileAt(path);
    if (writing && !writable(path)) return sftp.status(request, STATUS_CODE.PERMISSION_DENIED);
    if (!writing && !file) return sftp.status(request, STATUS_CODE.NO_SUCH_FILE);
    open(request, {
      path: resolve(path),
      writing,
      content: Buffer.from(writing ? "" : (file?.base64 ?? ""), "base64"),
    });
  });

  sftp.on("READ", (request, key, offset, length) => {
    const content = opened(key)?.content;
    if (content && offset < content.length) sftp.data(request, content.subarray(offset, offset + length));
    else sftp.status(request, content ? STATUS_CODE.EOF : STATUS_CODE.FAILURE);
  });

  sftp.on("WRITE", (request, key, offset, data) => {
    const handle = opened(key);
    const end = offset + data.length;
    if (!handle?.writing || end > MAX_BYTES) return sftp.status(request, STATUS_CODE.FAILURE);
    if (end > handle.content.length) handle.content = Buffer.concat([handle.content], end);
    data.copy(handle.content, offset);
    sftp.status(request, STATUS_CODE.OK);
  });

  sftp.on("CLOSE", (request, key) => {
    const handle = opened(key);
    if (handle?.writing) putFile(clientId, handle.path, handle.content);
    sftp.status(request, handles.delete(key.toString()) ? STATUS_CODE.OK : STATUS_CODE.FAILURE);
  });

  sftp.on("RENAME", (request, from, to) => {
    const file = fileAt(from);
    if (!file) return sftp.status(request, STATUS_CODE.NO_SUCH_FILE);
    if (!writable(from) || !writable(to)) return sftp.status(request, STATUS_CODE.PERMISSION_DENIED);
    if (fileAt(to)) return sftp.status(request, STATUS_CODE.FAILURE);
    moveFile(file, resolve(to));
    if (strikes("dropReplies")) cut();
    else sftp.status(request, STATUS_CODE.OK);
  });

  sftp.on("REMOVE", (request, path) => {
    const file = fileAt(path);
    if (file) files.delete(file.id);
    sftp.status(request, file ? STATUS_CODE.OK : STATUS_CODE.NO_SUCH_FILE);
  });
}
