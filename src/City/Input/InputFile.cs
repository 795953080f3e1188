namespace Cityloom.City;

/// <summary>Opens the files that users name, and says plainly why one cannot be opened.</summary>
internal static class InputFile
{
    public static FileStream Open(string path)
    {
        try
        {
            if (Directory.Exists(path))
                throw new InputException($"{path}: this is a folder. Name a file.");
            var file = File.OpenRead(path);
            InputLog.Add(path);
            return file;
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path}: there is no such file. Check the path.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: the file cannot be read. {error.Message}", error);
        }
    }

    /// <summary>Whether a value that may be either a name or a file is meant as a file.</summary>
    public static bool LooksLikePath(string value) => value.AsSpan().ContainsAny('.', '/', '\\');
}
