namespace Cityloom.Formats;

/// <summary>A file that is written beside its target and then takes its place, which can be undone until it is cleared up.</summary>
internal sealed class DraftFile
{
    private readonly string target;

    /// <summary>A folder of our own, since in one such as /tmp we could not delete a link to another user's file.</summary>
    private readonly string keeping;

    private bool holdsOnlyCopy;

    /// <param name="output">The file to make or replace, perhaps through a link.</param>
    public DraftFile(string output)
    {
        Output = output;
        target = FilePaths.Real(output);
        Path = System.IO.Path.Join(System.IO.Path.GetDirectoryName(target), $".cityloom-{System.IO.Path.GetRandomFileName()}");
        keeping = Path + ".old";
    }

    public string Output { get; }

    public string Path { get; }

    /// <summary>Where the file that was replaced is kept.</summary>
    public string Old => System.IO.Path.Join(keeping, System.IO.Path.GetFileName(target));

    /// <summary>The target is at all times either the old file or the new one.</summary>
    public void PutInPlace(bool mayBeUndone)
    {
        if (mayBeUndone && File.Exists(target))
        {
            Directory.CreateDirectory(keeping);
            File.Replace(Path, target, Old);
        }
        else
        {
            File.Move(Path, target, overwrite: true);
        }
    }

    /// <returns>Whether the target is as it was before. If not, any old file stays at <see cref="Old"/>.</returns>
    public bool Undo()
    {
        holdsOnlyCopy = File.Exists(Old) && !Succeeds(() => File.Move(Old, target, overwrite: true));
        return Directory.Exists(keeping) ? !holdsOnlyCopy : Succeeds(() => File.Delete(target));
    }

    /// <summary>It never throws, which would hide the failure that came first.</summary>
    public void ClearUp()
    {
        Succeeds(() => File.Delete(Path));
        if (!holdsOnlyCopy && Directory.Exists(keeping))
            Succeeds(() => Directory.Delete(keeping, recursive: true));
    }

    private static bool Succeeds(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
