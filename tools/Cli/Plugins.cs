using Cityloom.Agents;
using Cityloom.Systems;

namespace Cityloom.Cli;

/// <summary>The plug-ins of the command and the window.</summary>
internal static class Plugins
{
    /// <summary>
    /// Those that come with Cityloom, and those in some files. The files that a saved city names are never loaded unasked.
    /// </summary>
    public static Extensions Load(params IEnumerable<string> files)
    {
        var extensions = new Extensions(new AgentsPlugin());
        foreach (string file in files.DistinctBy(file => file == "" ? file : Path.GetFullPath(file)))
            extensions.Load(file);
        return extensions;
    }
}
