// What the page, its worker and the Rust crate say to each other. `src/request.rs` has the same request.

type Role = "model" | "old" | "ids" | "configuration";
type Task = "check" | "loads" | "loadsByAction" | "mend" | "compare";
type Format = "html" | "json" | "bcf" | "csv";

/** `path` starts with the dropped folder, if it came in one. */
interface Dropped { path: string; file: File }
interface Entry extends Dropped { role: Role; isExample?: boolean }
interface Job { task: Task; format: Format; entries: Entry[]; bsi: boolean; units: string | null }
interface Answer { bytes: Uint8Array<ArrayBuffer>; name: string | undefined; notes: string[] }

interface ToWorker { module: WebAssembly.Module; job: Job; isForSaving: boolean }
type FromWorker =
  | { kind: "reading"; entry: number }
  | { kind: "answer"; answer: Answer }
  /** The input is at fault, and the reason says how. */
  | { kind: "refusal"; reason: string }
  | { kind: "crash"; reason: string };

interface Host {
  read(entry: number): Uint8Array;
  deliver(bytes: Uint8Array, name: string | undefined, notes: string[]): void;
}

declare const wasm_bindgen: {
  (source: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  run(request: string, host: Host): void;
};

/** Ends when another report takes the place of this one. */
declare var reportLifetime: AbortSignal | undefined;

interface DataTransferItem {
  getAsFileSystemHandle?(): Promise<FileSystemDirectoryHandle | FileSystemFileHandle>;
}
