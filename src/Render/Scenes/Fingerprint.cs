using System.Runtime.InteropServices;

namespace Cityloom.Render;

/// <summary>A hash of what a layer is drawn from.</summary>
internal readonly record struct Fingerprint(ulong Value)
{
    public Fingerprint Add<T>(T value) where T : unmanaged => Add<T>([value]);

    public Fingerprint Add(Shape shape) => shape.Rings.Aggregate(this, (print, ring) => print.Add<Vec2>(ring));

    public Fingerprint Add<T>(ReadOnlySpan<T> values) where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(values);
        ulong hash = Value + (ulong)bytes.Length + 1;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
            hash = SeededRandom.Mix(hash ^ word);
        foreach (byte rest in bytes[(bytes.Length & ~7)..])
            hash = SeededRandom.Mix(hash ^ rest);
        return new Fingerprint(hash);
    }
}
