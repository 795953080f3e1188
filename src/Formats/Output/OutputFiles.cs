using System.Runtime.InteropServices;

namespace Cityloom.Formats;

/// <summary>Writes a command's files under other names, and renames them only when all are whole, so a failure changes none.</summary>
internal sealed class OutputFiles
{
    /// <summary>Some formats are built in memory, so this bounds what a command needs.</summary>
    private const int MostFilesAtOnce = 3;

    /// <summary>No space and no quota left: on Linux, on macOS, and on Windows.</summary>
    private static readonly int[] FullDisk = [28, 122, 69, unchecked((int)0x80070070), unchecked((int)0x80070027)];

    private readonly string[] paths;
    private readonly IEnumerable<string> inputs;
    private readonly string? savedCity;

    /// <summary>Checks at once that every file can be written, before any time is spent on the city.</summary>
    /// <param name="wanted">The files. One that is named twice in the same way is written once.</param>
    /// <param name="inputs">Files that must not be replaced, besides those in the <see cref="InputLog"/>.</param>
    /// <param name="savedCity">A city's file that may be saved again under this very name, though it was read.</param>
    public OutputFiles(IEnumerable<string> wanted, IEnumerable<string> inputs, string? savedCity = null)
    {
        paths = [.. wanted.DistinctBy(Path.GetFullPath)];
        this.inputs = inputs;
        this.savedCity = string.IsNullOrEmpty(savedCity) ? null : Path.GetFullPath(savedCity);
        RefuseInputs();
        foreach (string path in paths)
        {
            // While the probe stands, a file that is new can be compared too.
            using var probe = Probe(path);
            if (Array.Find(paths, other => other != path && FilePaths.AreSame(path, other)) is { } twin)
                throw SameFile(path, twin);
        }
    }

    public IReadOnlyList<string> Paths => paths;

    /// <summary>The system's reason why a file could not be written, without the draft's name.</summary>
    public static string Cause(Exception error) => error switch
    {
        UnauthorizedAccessException { InnerException: IOException reason } => Cause(reason).ToLowerInvariant(),
        UnauthorizedAccessException => "permission denied",
        PathTooLongException => "the name is too long",
        DirectoryNotFoundException => "its folder is gone",
        FileNotFoundException => "no file can be made there",
        _ => error.Message.Split(" : '")[0].TrimEnd('.'),
    };

    public static InputException AlsoAnInput(string output, string input) => new(
        $"{output}: this is also an input{(input == output ? "" : $" ({input})")}, and would be overwritten. "
        + "Choose another name for the output.");

    public static InputException SameFile(string output, string other) =>
        new($"{output} and {other} are the same file. Give each output a file of its own.");

    /// <summary>Refuses an output that is one of the files read so far. Call it again once all are read.</summary>
    public void RefuseInputs()
    {
        string[] read = [.. inputs, .. InputLog.Current?.Paths ?? []];
        foreach (string path in paths.Where(path => Path.GetFullPath(path) != savedCity))
        {
            if (Array.Find(read, input => FilePaths.AreSame(input, path)) is { } input)
                throw AlsoAnInput(path, input);
        }
    }

    /// <param name="write">Writes the file of some path. With more than one thread, it is called for several files at once.</param>
    /// <param name="threads">The threads for all the files together, those that each shares its own work among included.</param>
    public void Write(Action<string, Stream> write, int threads = 1)
    {
        RefuseInputs();
        var drafts = Array.ConvertAll(paths, path => new DraftFile(path));

        // A signal waits for the renaming to end, so that it leaves all of the old files or all of the new.
        var renaming = new Lock();
        void ClearUp()
        {
            lock (renaming)
                Array.ForEach(drafts, draft => draft.ClearUp());
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => ClearUp());
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => ClearUp());
        try
        {
            int atOnce = Math.Min(threads, MostFilesAtOnce);
            Workers.Within(threads, () => Workers.For(atOnce, drafts.Length, file => Fill(drafts[file], write)));
            lock (renaming)
                PutInPlace(drafts);
        }
        finally
        {
            ClearUp();
        }
    }

    public override string ToString() => string.Join(", ", paths);

    /// <summary>Makes an empty file, which goes when it is closed: the output itself if that is new, and otherwise a draft.</summary>
    private static FileStream Probe(string path)
    {
        try
        {
            string target = FilePaths.Real(path);
            if (Directory.Exists(target))
                throw new InputException($"{path}: this is a folder. Name a file.");
            if (!Directory.Exists(Path.GetDirectoryName(target)))
                throw new InputException($"{path}: its folder does not exist. Create the folder first.");
            if (FileNode.At(target) is { IsPlain: false })
                throw new InputException($"{path}: this is a pipe or a device, which would be replaced. Name a file.");
            if (File.Exists(target) && new FileInfo(target).IsReadOnly)
                throw new InputException($"{path}: the file is read-only. Choose another name, or make it writable.");

            // The file's own name is tried too, since one that is too long would otherwise fail only at the end.
            return File.Create(File.Exists(target) ? new DraftFile(path).Path : target, 1, FileOptions.DeleteOnClose);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be written: {Cause(error)}. Choose another name or folder.", error);
        }
    }

    private static void Fill(DraftFile draft, Action<string, Stream> write)
    {
        try
        {
            using var stream = new FileStream(draft.Path, FileMode.CreateNew);
            write(draft.Output, stream);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string remedy = FullDisk.Contains(error.HResult) ? "Free some space" : "Put that right";
            throw new IOException($"{draft.Output}: could not be written: {Cause(error)}. {remedy}, or choose another folder.", error);
        }
    }

    private static void PutInPlace(DraftFile[] drafts)
    {
        foreach (var (done, draft) in drafts.Index())
        {
            try
            {
                draft.PutInPlace(mayBeUndone: draft != drafts[^1]);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                string cause = error is UnauthorizedAccessException
                    ? $"{Cause(error)}. It may be protected, in use, or another user's"
                    : Cause(error);
                string outcome = Undo(drafts[..done]);
                throw new IOException(
                    $"{draft.Output}: could not be replaced: {cause}. {outcome} Put that right, or choose another name.", error);
            }
        }
    }

    /// <returns>What to tell the user of the outcome.</returns>
    private static string Undo(DraftFile[] drafts)
    {
        var stuck = new List<string>();
        foreach (var draft in drafts)
        {
            if (!draft.Undo())
                stuck.Add(File.Exists(draft.Old) ? $"The old {draft.Output} is now {draft.Old}." : $"{draft.Output} was written.");
        }
        return stuck.Count == 0 ? "No output was changed." : string.Join(' ', stuck);
    }
}
