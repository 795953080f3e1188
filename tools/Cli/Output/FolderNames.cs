using Cityloom.Formats;

namespace Cityloom.Cli;

/// <summary>The names that a command may give to files in a folder, such as a batch's cities, too many to try one by one.</summary>
/// <param name="folder">The folder, which exists.</param>
/// <param name="isOurs">Whether a name, in lower case, is one of them.</param>
internal sealed class FolderNames(string folder, Func<string, bool> isOurs)
{
    /// <summary>Whether a path has such a name in the folder, or is a link to one.</summary>
    public bool Holds(string path) => HoldsItself(Path.GetFullPath(path)) || HoldsItself(FilePaths.Real(path));

    /// <summary>Refuses a file that has been read, and that one of the names would replace.</summary>
    public void RefuseInputs(string option)
    {
        if (InputLog.Current?.Paths.FirstOrDefault(Holds) is { } input)
            throw new InputException($"{input}: this is also an input, and {option} {folder} could overwrite it. Move it, or rename it.");
    }

    public void RefuseOutputs(OutputFiles outputs, string option)
    {
        if (outputs.Paths.FirstOrDefault(Holds) is { } output)
            throw new InputException($"{output}: {option} {folder} may write a file of this name too. Choose another name.");
    }

    private bool HoldsItself(string path) =>
        isOurs(Path.GetFileName(path).ToLowerInvariant()) && FilePaths.AreSame(Path.GetDirectoryName(path)!, folder);
}
