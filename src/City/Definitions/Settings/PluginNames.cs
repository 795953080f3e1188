namespace Cityloom.City;

/// <summary>What is written of a plug-in: the name of its file, since the folder belongs to one machine.</summary>
internal static class PluginNames
{
    /// <summary>Cityloom 0.1.0 stored paths, and those may come from another operating system.</summary>
    public static string Of(string file) => file[(file.LastIndexOfAny(['/', '\\']) + 1)..];

    /// <summary>The names of some files, a line each; null for none.</summary>
    public static string? Text(IReadOnlyList<string> files) => files.Count == 0 ? null : string.Join('\n', files.Select(Of).Distinct());

    /// <summary>A city's plug-ins and then more files. A file takes the place of a plug-in of its name.</summary>
    public static ValueList<string> Joined(IEnumerable<string> named, IReadOnlyList<string> files) =>
        [.. Located(named, files).Union(files)];

    /// <summary>A city's plug-ins, each as the file of its name if there is one among some files.</summary>
    public static ValueList<string> Located(IEnumerable<string> named, IEnumerable<string> files) =>
        [.. named.Select(plugin => files.FirstOrDefault(file => Of(file) == Of(plugin), plugin))];

    /// <summary>A note for each plug-in of a file's city that is not among those loaded.</summary>
    public static IEnumerable<string> NotesOnMissing(string path, IEnumerable<string> named, IEnumerable<string> loaded) =>
        named.Select(Of).Except(loaded.Select(Of))
            .Select(name => $"{path}: its city used the plug-in {name}, which is not loaded. If you trust it, add it with --plugin.");
}
