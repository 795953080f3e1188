using System.Text;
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
        alive = new FileStream(
            stem + LockExtension, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        alive.Write(Encoding.UTF8.GetBytes(RunOwner.Self.ToString()));
        Directory.CreateDirectory(Drafts);
    }

    public string Drafts => stem + DraftsExtension;

    /// <summary>Deletes the drafts of runs that are known to be dead: those of this machine whose process is gone.</summary>
    /// <returns>How many runs have left drafts, and may be either dead or alive.</returns>
    public static int ClearDeadRuns(BatchFolder folder)
    {
        int unknown = 0;
        foreach (string drafts in Directory.GetDirectories(folder.Work, "*" + DraftsExtension))
        {
            string lockFile = Path.ChangeExtension(drafts, LockExtension);
            try
            {
                var owner = File.Exists(lockFile) ? RunOwner.Parse(File.ReadAllText(lockFile)) : null;
                if (owner is not { IsOnThisMachine: true })
                {
                    unknown++;
                }
                else if (!owner.IsRunning)
                {
                    Directory.Delete(drafts, recursive: true);
                    File.Delete(lockFile);
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It holds its lock, has just cleared up after itself, or is another user's.
            }
        }
        return unknown;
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
}
