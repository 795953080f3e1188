using static System.FormattableString;

namespace Cityloom.Cli;

/// <summary>
/// One run's own corner of a batch's folder: a file that it only adds to, and a folder for drafts. No two runs share either.
/// </summary>
internal sealed class Journal : IDisposable
{
    public const string Extension = ".jsonl";

    private const string DraftsExtension = ".drafts";
    private const string LockExtension = ".lock";

    private readonly Lock gate = new();
    private readonly string stem;
    private readonly FileStream alive;
    private FileStream? lines;
    private bool isTorn;

    public Journal(BatchFolder folder)
    {
        // Names sort by time, so that of two records of a city the later one counts.
        stem = Path.Join(folder.Work, Invariant($"{DateTime.UtcNow:yyyyMMddTHHmmssfff}-{Guid.NewGuid():N}"));
        alive = Hold(stem + LockExtension);
        Directory.CreateDirectory(Drafts);
    }

    public string Drafts => stem + DraftsExtension;

    /// <summary>Deletes the drafts of runs that were killed. A run that lives still holds its lock.</summary>
    public static void ClearDeadRuns(BatchFolder folder)
    {
        foreach (string drafts in Directory.GetDirectories(folder.Work, "*" + DraftsExtension))
        {
            try
            {
                using var dead = Hold(Path.ChangeExtension(drafts, LockExtension));
                Directory.Delete(drafts, recursive: true);
            }
            catch (IOException)
            {
                // It is alive, or has just cleared up after itself.
            }
        }
    }

    public void Add(CityRecord record)
    {
        byte[] line = record.ToLine();
        lock (gate)
        {
            lines ??= new FileStream(stem + Extension, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);

            // A line that a full disk cut short must not swallow the next.
            bool followsTorn = isTorn;
            isTorn = true;
            lines.Write(followsTorn ? [(byte)'\n', .. line] : line);
            isTorn = false;
        }
    }

    public void Dispose()
    {
        lines?.Dispose();
        if (Directory.Exists(Drafts))
            Directory.Delete(Drafts, recursive: true);
        alive.Dispose();
    }

    private static FileStream Hold(string lockFile) =>
        new(lockFile, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
}
