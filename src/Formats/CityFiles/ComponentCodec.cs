namespace Cityloom.Formats;

/// <summary>Writes and reads one component's column, under a name that never changes.</summary>
internal abstract class ComponentCodec(string name, ComponentType type)
{
    public string Name { get; } = name;

    public ComponentType Type { get; } = type;

    public abstract void Write(Chunk chunk, Range rows, BinaryWriter writer);

    public abstract void Read(Chunk chunk, BinaryReader reader);
}

internal sealed class ComponentCodec<T>(string name, Action<BinaryWriter, T> write, Func<BinaryReader, T> read)
    : ComponentCodec(name, ComponentType.Of<T>())
{
    public override void Write(Chunk chunk, Range rows, BinaryWriter writer)
    {
        foreach (var component in chunk.GetSpan<T>()[rows])
            write(writer, component);
    }

    public override void Read(Chunk chunk, BinaryReader reader)
    {
        foreach (ref var component in chunk.GetSpan<T>())
            component = read(reader);
    }
}
