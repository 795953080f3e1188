using System.Reflection;

namespace Cityloom.Systems;

/// <summary>Finds the plug-ins in an assembly's file.</summary>
internal static class PluginFile
{
    private const string Remedy = "Name the .dll that 'dotnet build' made of a class library, with the files beside it.";

    /// <exception cref="InputException">The file is missing, is no plug-in, or needs something that is not there.</exception>
    public static IPlugin[] Open(string path)
    {
        InputFile.Open(path).Dispose();
        try
        {
            var assembly = new PluginContext(path).LoadFromAssemblyPath(Path.GetFullPath(path));
            var running = typeof(IPlugin).Assembly.GetName();
            var built = Array.Find(assembly.GetReferencedAssemblies(), used => used.Name == running.Name)?.Version;
            if (built is not null && built > running.Version)
                throw InputException.InSetting(
                    "plugin",
                    $"{path} needs Cityloom {built.ToString(3)}, and this is {CityLayout.EngineVersion}. Use that.");

            Type[] types = [.. assembly.GetExportedTypes().Where(type => type.IsAssignableTo(typeof(IPlugin)) && !type.IsAbstract)];
            return types.Length > 0
                ? [.. types.OrderBy(type => type.FullName, StringComparer.Ordinal).Select(type => (IPlugin)Activator.CreateInstance(type)!)]
                : throw InputException.InSetting("plugin", $"{path} has no public class that implements IPlugin. {Remedy}");
        }
        catch (Exception error) when (error is not InputException)
        {
            string cause = error is BadImageFormatException ? "It is no .NET assembly." : error.GetBaseException().Message.Split('\n')[0];
            throw InputPlace.Option("plugin").Fault(
                $"{path} will not load. {cause} {(error is TargetInvocationException ? "" : Remedy)}", error);
        }
    }
}
