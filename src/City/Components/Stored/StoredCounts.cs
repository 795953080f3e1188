namespace Cityloom.City;

/// <summary>The count that a list in a .city file starts with.</summary>
internal static class StoredCounts
{
    /// <summary>A count of things still to come, each of which takes at least a byte.</summary>
    public static int ReadCount(this BinaryReader reader) =>
        reader.ReadInt32() is >= 0 and var count && count <= reader.BaseStream.Length - reader.BaseStream.Position
            ? count
            : throw new InvalidDataException("A count is larger than the file.");
}
