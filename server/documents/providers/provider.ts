import type { DocumentType } from "../../../shared/document-labels.ts";

/** Every address of a service. Nothing is sent anywhere else, and a simulator replaces them all at once. */
export type Addresses<Own extends string = never> = Readonly<Record<"authorize" | "token" | Own, string>>;

export interface Account {
  id: string;
  address: string;
  /** Whatever else the adapter needs to know about the account. Stored with the connection. */
  details: Record<string, string>;
}

export interface Folder {
  /** Stays the same through a rename or a move. */
  id: string;
  name: string;
  url: string;
  /** The adapter's own note of where the folder is. It is never stored. */
  place: string;
}

export interface ProviderDocument {
  id: string;
  title: string;
  type: DocumentType;
  modifiedAt: string;
  url: string;
}

export interface NewDocument {
  title: string;
  kind: string;
  requestId: string;
}

export interface Attempt {
  accessToken: string;
  /** Aborts at the deadline, and refuses any address that is not the provider's. */
  fetch(url: string | URL, init?: RequestInit): Promise<Response>;
  /** An earlier attempt failed in a way that may still have taken effect. */
  mayHaveHappened: boolean;
  /** For what must not happen twice: such a failure then ends the call, as `unconfirmed`. */
  forbidRepeat(): void;
  /** Reads a file. Each piece that arrives renews the deadline. */
  readFile(body: ReadableStream<Uint8Array> | null): Promise<Buffer>;
}

/** One person's way to a provider. It holds the deadline, the retries and the tokens, so that adapters need not. */
export interface Channel<Own extends string = never> {
  addresses: Addresses<Own>;
  refreshToken: string;
  call<Result>(send: (attempt: Attempt) => Promise<Result>): Promise<Result>;
}

/** One person's files. Whatever is gone, trashed or not theirs to see is undefined, or a `missing` failure. */
export type Store = Folders & Documents;

export interface Folders {
  home(): Folder;
  folder(id: string): Promise<Folder | undefined>;
  folderAt(url: string): Promise<Folder | undefined>;
  /** Those directly in `parent` with one of these names, in any letter case. Oldest first. */
  findFolders(parent: Folder, names: string[]): Promise<Folder[]>;
  /** A stranger can share a folder of any name, so only those of colleagues, or that the person accepted, count. */
  findSharedFolders(names: string[], isColleague: (address: string) => Promise<boolean>): Promise<Folder[]>;
  createFolder(parent: Folder, name: string): Promise<Folder>;
  /** Fails as `taken` if a sibling has the name. */
  renameFolder(folder: Folder, name: string): Promise<Folder>;
}

export interface Documents {
  /** The documents directly in a folder: at least the newest `count`, and one more if there are more. */
  list(folderId: string, count: number): Promise<ProviderDocument[]>;
  /** What the provider's index finds directly in a folder. */
  search(folder: Folder, query: string): Promise<ProviderDocument[]>;
  document(folder: Folder, id: string): Promise<ProviderDocument | undefined>;
  /** A repeat with the same `requestId` makes no second document, once the provider lists the first. */
  add(folder: Folder, wanted: NewDocument): Promise<ProviderDocument>;
  /** A native format is exported, and `name` then has the export's extension. */
  download(folder: Folder, id: string): Promise<{ name: string; bytes: Buffer }>;
}

export interface Provider<Own extends string = never> {
  /** Public and stored: it never changes. */
  id: string;
  name: string;
  addresses: Addresses<Own>;
  scopes: readonly string[];
  /** What the service needs, beyond the standard code flow, to give a refresh token. */
  authorizeParameters: Readonly<Record<string, string>>;
  kinds: readonly { id: string; label: string }[];
  /** The nearest name that the service accepts. */
  safeName(name: string): string;
  isFolderUrl(url: string, addresses: Addresses<Own>): boolean;
  account(channel: Channel<Own>): Promise<Account>;
  /** Succeeds too if the access is already gone. */
  revoke(channel: Channel<Own>): Promise<void>;
  store(channel: Channel<Own>, account: Account): Store;
}
