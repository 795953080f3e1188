using Cityloom.Agents;
using Cityloom.Systems;

namespace Cityloom.Engine;

/// <summary>Gathers plug-ins: those that come with Cityloom, a program's own, and those in files.</summary>
/// <remarks>Each file is opened once, since a second copy would have other types for the same components.</remarks>
internal sealed class Plugins(IPlugin[] own)
{
    private readonly Dictionary<string, IPlugin[]> opened = [];

    /// <summary>
    /// Those that come with Cityloom, and those in some files. The files that a saved city names are never loaded unasked.
    /// </summary>
    public static Extensions Load(params IEnumerable<string> files) => new Plugins([]).With(files);

    public Extensions With(IEnumerable<string> files) => new([new AgentsPlugin(), .. own, .. files.DistinctBy(KeyOf).SelectMany(In)]);

    public bool HasOpened(string file)
    {
        lock (opened)
            return opened.ContainsKey(KeyOf(file));
    }

    private static string KeyOf(string file) => file == "" || file.Contains('\0') ? file : Path.GetFullPath(file);

    private IPlugin[] In(string file)
    {
        if (file != "" && PluginNames.Of(file) == file && !Path.Exists(file))
        {
            throw InputException.InSetting(
                "plugin",
                $"there is no such file as {file} in the working folder. An export holds only a plug-in's name. "
                + "Give the path of its file with --plugin.");
        }

        InputLog.Add(file);
        lock (opened)
        {
            if (!opened.TryGetValue(KeyOf(file), out var plugins))
                opened[KeyOf(file)] = plugins = PluginFile.Open(file);
            return plugins;
        }
    }
}
