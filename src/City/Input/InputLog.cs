using System.Collections.Concurrent;

namespace Cityloom.City;

/// <summary>Remembers the files that a command or a window has read, so that no output is written over one.</summary>
/// <remarks>
/// <see cref="InputFile.Open"/> adds to it, which covers the files that no setting names, such as a sidecar or a model's parent.
/// Whoever has another program read a file calls <see cref="Add"/>.
/// </remarks>
internal sealed class InputLog
{
    private static readonly AsyncLocal<InputLog?> Keeping = new();

    private readonly ConcurrentDictionary<string, bool> paths = [];

    /// <summary>The log of the work in hand, on whichever thread; null if none is kept.</summary>
    public static InputLog? Current => Keeping.Value;

    public IEnumerable<string> Paths => paths.Keys.Order(StringComparer.Ordinal);

    public static void Add(string path) => Current?.paths.TryAdd(path, true);

    /// <summary>Does some work, and remembers the files that it and its tasks read.</summary>
    public T During<T>(Func<T> work)
    {
        var outer = Keeping.Value;
        Keeping.Value = this;
        try
        {
            return work();
        }
        finally
        {
            Keeping.Value = outer;
        }
    }
}
