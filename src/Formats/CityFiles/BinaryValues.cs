using System.Runtime.InteropServices;

namespace Cityloom.Formats;

/// <summary>The values that components are made of, in a .city file. Numbers are little-endian, and a list starts with its count.</summary>
internal static class BinaryValues
{
    public static byte[] BytesOf(int number) => BytesOf(writer => writer.Write(number));

    public static byte[] BytesOf(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        write(new BinaryWriter(bytes));
        return bytes.ToArray();
    }

    /// <summary>Null is written as an empty list.</summary>
    public static void WriteArray<T>(this BinaryWriter writer, T[]? items, Action<BinaryWriter, T> write)
    {
        items ??= [];
        writer.Write(items.Length);
        foreach (var item in items)
            write(writer, item);
    }

    public static T[] ReadArray<T>(this BinaryReader reader, Func<BinaryReader, T> read)
    {
        var items = new T[reader.ReadCount()];
        for (int i = 0; i < items.Length; i++)
            items[i] = read(reader);
        return items;
    }

    /// <summary>An enum of one byte, whose members count up from zero.</summary>
    public static T ReadEnum<T>(this BinaryReader reader) where T : struct, Enum =>
        System.Runtime.CompilerServices.Unsafe.BitCast<byte, T>(reader.ReadByte()) is var member && Enum.IsDefined(member)
            ? member
            : throw new InvalidDataException($"A {typeof(T).Name} is out of range.");

    public static void WritePoint(this BinaryWriter writer, Vec2 point)
    {
        writer.Write(point.X);
        writer.Write(point.Y);
    }

    public static Vec2 ReadPoint(this BinaryReader reader) => new(reader.ReadDouble(), reader.ReadDouble());

    /// <summary>Points are most of a file, and lie in memory just as they are stored.</summary>
    public static void WritePoints(this BinaryWriter writer, Vec2[]? points)
    {
        writer.Write(points?.Length ?? 0);
        writer.Write(MemoryMarshal.AsBytes(points.AsSpan()));
    }

    public static Vec2[] ReadPoints(this BinaryReader reader) => reader.ReadArray(ReadPoint);
}
