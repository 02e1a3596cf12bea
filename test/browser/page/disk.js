// Stands in for the pickers, which need a person. What they pick is in the site's private storage.

/** For WebKitGTK, which has no such storage. As there, a file changes only when its stream closes. */
function folderInMemory() {
  const entries = new Map();
  const entry = (name, make) => entries.get(name) ?? entries.set(name, make(name)).get(name);
  function fileInMemory(name) {
    let file = new File([], name);
    async function createWritable() {
      const chunks = [];
      const close = () => {
        file = new File(chunks, name);
      };
      return new WritableStream({ write: (chunk) => void chunks.push(chunk), close });
    }
    return { name, createWritable, getFile: async () => file };
  }
  return {
    getFileHandle: async (name) => entry(name, fileInMemory),
    getDirectoryHandle: async (name) => entry(name, folderInMemory),
    removeEntry: async (name) => void entries.delete(name),
    async *values() {
      yield* entries.values();
    },
  };
}

if (!navigator.storage) {
  const root = folderInMemory();
  navigator.storage = { getDirectory: async () => root };
}

/** Makes the pickers lead to a new folder, and gives it. */
export async function pickNewFolder() {
  const storage = await navigator.storage.getDirectory();
  const folder = await storage.getDirectoryHandle(crypto.randomUUID(), { create: true });
  globalThis.showDirectoryPicker = async () => folder;
  globalThis.showSaveFilePicker = () => folder.getFileHandle('saved', { create: true });
  return folder;
}
