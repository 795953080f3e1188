using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;

namespace Cityloom.Systems;

/// <summary>Holds a plug-in's assembly with its own dependencies, but with the Cityloom that is running.</summary>
internal sealed class PluginContext(string path) : AssemblyLoadContext(path)
{
    private readonly AssemblyDependencyResolver dependencies = new(Path.GetFullPath(path));

    /// <summary>What to throw for an error in some assembly's code: null if that is no plug-in's, and so needs no name.</summary>
    public static Exception? Blame(Assembly culprit, string work, Exception error)
    {
        if (GetLoadContext(culprit) is not PluginContext plugin || error is OperationCanceledException or PluginException)
            return null;
        if (error is InputException)
            return new InputException($"{plugin.Name}: {error.Message}", error);
        return new PluginException(
            $"The plug-in {plugin.Name} failed {work}{plugin.LineOf(error)}: {error.GetType().Name}: {error.Message}", error);
    }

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
        !IsOurs(assemblyName) && dependencies.ResolveAssemblyToPath(assemblyName) is { } file ? LoadFromAssemblyPath(file) : null;

    protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
        dependencies.ResolveUnmanagedDllToPath(unmanagedDllName) is { } file ? LoadUnmanagedDllFromPath(file) : 0;

    private static bool IsOurs(AssemblyName name) =>
        name.Name?.Split('.') is ["Cityloom", "Ecs" or "City" or "Systems" or "Agents" or "Formats" or "Render" or "Engine"];

    /// <summary>The plug-in's innermost line, where its symbols lie beside it.</summary>
    private string LineOf(Exception error)
    {
        var frame = Array.Find(new StackTrace(error, fNeedFileInfo: true).GetFrames(), IsOwnLine);
        return frame is null
            ? ""
            : FormattableString.Invariant($", at {Path.GetFileName(frame.GetFileName())}:{frame.GetFileLineNumber()}");
    }

    private bool IsOwnLine(StackFrame frame) =>
        frame.GetMethod() is { } method && GetLoadContext(method.Module.Assembly) == this && frame.GetFileName() is not null;
}
