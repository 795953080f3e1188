using System.Reflection;
using System.Runtime.Loader;

namespace Cityloom.Systems;

/// <summary>Loads a plug-in's assembly with its own dependencies, but with the Cityloom that is running.</summary>
internal sealed class PluginFile : AssemblyLoadContext
{
    private const string Remedy = "Name the .dll that 'dotnet build' made of a class library, with the files beside it.";

    private readonly AssemblyDependencyResolver dependencies;

    private PluginFile(string path) : base(path) => dependencies = new AssemblyDependencyResolver(Path.GetFullPath(path));

    /// <exception cref="InputException">The file is missing, is no plug-in, or needs something that is not there.</exception>
    public static IPlugin[] Open(string path)
    {
        InputFile.Open(path).Dispose();
        try
        {
            var assembly = new PluginFile(path).LoadFromAssemblyPath(Path.GetFullPath(path));
            var running = typeof(IPlugin).Assembly.GetName();
            var built = Array.Find(assembly.GetReferencedAssemblies(), used => used.Name == running.Name)?.Version;
            if (built is not null && built > running.Version)
                throw new InputException(
                    $"--plugin: {path} needs Cityloom {built.ToString(3)}, and this is {CityLayout.EngineVersion}. Use that.");

            Type[] types = [.. assembly.GetExportedTypes().Where(type => type.IsAssignableTo(typeof(IPlugin)) && !type.IsAbstract)];
            return types.Length > 0
                ? [.. types.OrderBy(type => type.FullName, StringComparer.Ordinal).Select(type => (IPlugin)Activator.CreateInstance(type)!)]
                : throw new InputException($"--plugin: {path} has no public class that implements IPlugin. {Remedy}");
        }
        catch (Exception error) when (error is not InputException)
        {
            string cause = error is BadImageFormatException ? "It is no .NET assembly." : error.GetBaseException().Message.Split('\n')[0];
            throw new InputException(
                $"--plugin: {path} will not load. {cause} {(error is TargetInvocationException ? "" : Remedy)}", error);
        }
    }

    /// <summary>What to throw for an error in some assembly's code: null if that is no plug-in's, and so needs no name.</summary>
    public static Exception? Blame(Assembly culprit, string work, Exception error) =>
        GetLoadContext(culprit) is not PluginFile file || error is OperationCanceledException or PluginException ? null
        : error is InputException ? new InputException($"{file.Name}: {error.Message}", error)
        : new PluginException($"The plug-in {file.Name} failed {work}{Place(error, file)}: {error.GetType().Name}: {error.Message}", error);

    /// <summary>Runs a plug-in's code, and names it if it throws.</summary>
    public static T Guard<T>(Assembly owner, string work, Func<T> code)
    {
        try
        {
            return code();
        }
        catch (Exception error) when (Blame(owner, work, error) is { } blamed)
        {
            throw blamed;
        }
    }

    public static void Guard(Assembly owner, string work, Action code) => Guard(owner, work, () =>
    {
        code();
        return true;
    });

    protected override Assembly? Load(AssemblyName assemblyName) =>
        !IsOurs(assemblyName) && dependencies.ResolveAssemblyToPath(assemblyName) is { } path ? LoadFromAssemblyPath(path) : null;

    protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
        dependencies.ResolveUnmanagedDllToPath(unmanagedDllName) is { } path ? LoadUnmanagedDllFromPath(path) : 0;

    private static bool IsOurs(AssemblyName name) =>
        name.Name?.Split('.') is ["Cityloom", "Ecs" or "City" or "Systems" or "Agents" or "Formats" or "Render"];

    /// <summary>The plug-in's innermost line, where its symbols lie beside it.</summary>
    private static string Place(Exception error, PluginFile file) =>
        new System.Diagnostics.StackTrace(error, fNeedFileInfo: true).GetFrames().FirstOrDefault(frame =>
            frame.GetMethod() is { } method && GetLoadContext(method.Module.Assembly) == file && frame.GetFileName() is not null) is { } own
            ? FormattableString.Invariant($", at {Path.GetFileName(own.GetFileName())}:{own.GetFileLineNumber()}")
            : "";
}
