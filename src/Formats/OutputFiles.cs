using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Cityloom.Formats;

/// <summary>Writes a command's files under other names, and renames them only when all are whole, so a failure changes none.</summary>
internal sealed class OutputFiles
{
    private readonly string[] paths;

    /// <summary>Checks at once that every file can be written, before any time is spent on the city.</summary>
    public OutputFiles(IEnumerable<string> wanted, string?[] inputs)
    {
        paths = [.. wanted.DistinctBy(Target)];
        foreach (string path in paths)
        {
            if (inputs.Any(input => File.Exists(input) && Target(input) == Target(path)))
                throw new InputException($"{path}: this is also an input, and would be overwritten. Choose another name with -o.");
            CheckWritable(path);
        }
    }

    public IReadOnlyList<string> Paths => paths;

    /// <summary>The system's reason why a file could not be written, without the draft's name.</summary>
    public static string Cause(Exception error) => error switch
    {
        UnauthorizedAccessException => "permission denied",
        PathTooLongException => "the name is too long",
        FileNotFoundException => "no file can be made there",
        _ => error.Message.Split(" : '")[0].TrimEnd('.'),
    };

    /// <param name="write">Writes the file of some path. It is called for two files at once.</param>
    public void Write(Action<string, Stream> write)
    {
        string[] drafts = Array.ConvertAll(paths, DraftBeside);
        void DeleteDrafts() => Array.ForEach(drafts, File.Delete);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => DeleteDrafts());
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => DeleteDrafts());
        try
        {
            Parallel.For(0, paths.Length, new ParallelOptions { MaxDegreeOfParallelism = 2 }, i => Attempt(paths[i], () =>
            {
                using var stream = new FileStream(drafts[i], FileMode.CreateNew);
                write(paths[i], stream);
            }));
            foreach (var (path, draft) in paths.Zip(drafts))
                Attempt(path, () => File.Move(draft, Target(path), overwrite: true));
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
        finally
        {
            DeleteDrafts();
        }
    }

    public override string ToString() => string.Join(", ", paths);

    /// <summary>The file that a path stands for, through any link.</summary>
    private static string Target(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);

    private static string DraftBeside(string path) =>
        Path.Join(Path.GetDirectoryName(Target(path)), $".cityloom-{Path.GetRandomFileName()}");

    private static void CheckWritable(string path)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path}: this is a folder. Name a file.");
        if (!Directory.Exists(Path.GetDirectoryName(Target(path))))
            throw new InputException($"{path}: its folder does not exist. Create the folder first.");
        if (File.Exists(path) && new FileInfo(Target(path)).IsReadOnly)
            throw new InputException($"{path}: the file is read-only. Choose another name, or make it writable.");
        try
        {
            // The file's own name is tried too, since one that is too long would otherwise fail only at the end.
            File.Create(File.Exists(path) ? DraftBeside(path) : Target(path), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be written: {Cause(error)}. Choose another name or folder.", error);
        }
    }

    private static void Attempt(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{path}: could not be written: {Cause(error)}. Free some space, or choose another folder.", error);
        }
    }
}
