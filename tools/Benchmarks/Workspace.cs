using System.Diagnostics;

namespace Cityloom.Benchmarks;

/// <summary>Folders that last for one measurement, and programs run in them.</summary>
internal static class Workspace
{
    public static T With<T>(Func<string, T> use)
    {
        var folder = Directory.CreateTempSubdirectory("cityloom-benchmark");
        try
        {
            return use(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <returns>What it printed.</returns>
    public static string Run(string program, string[] arguments, string folder)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true };
        using var child = Process.Start(start)!;
        string output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        return child.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} failed: {output}");
    }
}
