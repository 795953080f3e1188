namespace Cityloom.Formats;

/// <summary>Tells which file a path leads to, and whether two paths lead to the same one.</summary>
internal static class FilePaths
{
    /// <summary>As many as Linux follows.</summary>
    private const int MostLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>The full path with no symbolic link in it. The file need not exist.</summary>
    /// <exception cref="InputException">The links lead in a circle.</exception>
    public static string Real(string path)
    {
        int links = 0;
        string Follow(string folder, string rest)
        {
            string root = Path.GetPathRoot(rest) ?? "";
            string real = root == "" ? folder : root;
            foreach (string name in rest[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries))
            {
                string next = Path.GetFullPath(Path.Join(real, name));
                string? target = new FileInfo(next).LinkTarget;
                if (target is not null && ++links > MostLinks)
                    throw new InputException($"{path}: its links lead in a circle. Choose another name.");
                real = target is null ? next : Follow(real, target);
            }
            return real;
        }

        return Follow("", Path.GetFullPath(path));
    }

    /// <summary>Whether both exist and are one file or folder: through links, or because the file system ignores letter case.</summary>
    /// <remarks>Hard links are found only on Linux. Elsewhere they do no harm, since an output replaces only its own name.</remarks>
    public static bool AreSame(string one, string other)
    {
        if (!Path.Exists(one) || !Path.Exists(other))
            return false;
        if (FileNode.At(Path.GetFullPath(one)) is { } node && node == FileNode.At(Path.GetFullPath(other)))
            return true;
        string first = Real(one);
        string second = Real(other);
        return first.Equals(second, StringComparison.OrdinalIgnoreCase) && AreOneEntry(first, second);
    }

    /// <summary>Two spellings that both exist are one entry if their folder lists only one of that name.</summary>
    private static bool AreOneEntry(string one, string other)
    {
        if (one == other || Path.GetDirectoryName(one) is not { } folder)
            return true;
        if (!AreOneEntry(folder, Path.GetDirectoryName(other)!))
            return false;
        string name = Path.GetFileName(one);
        var entries = Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions { AttributesToSkip = FileAttributes.None });
        return name == Path.GetFileName(other)
            || entries.Count(entry => name.Equals(Path.GetFileName(entry), StringComparison.OrdinalIgnoreCase)) == 1;
    }
}
