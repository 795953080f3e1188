using System.IO.Compression;
using System.Text;

namespace Cityloom.Formats;

/// <summary>Saves and opens .city files, which hold a city's whole world, model and settings; docs/formats.md gives the layout.</summary>
public static class CityFile
{
    /// <summary>The format version that is written, and the newest that can be read.</summary>
    public const int Version = 1;

    private const int MostUnpackedBytes = 2_000_000_000;

    /// <summary>Deflate packs no tighter than this, so a header that claims more is false.</summary>
    private const int TightestPacking = 1100;

    private static ReadOnlySpan<byte> Signature => "CITYLOOM"u8;

    /// <summary>Writes a city.</summary>
    /// <exception cref="NotSupportedException">
    /// A component has a field of a type that cannot be stored, such as an entity's handle.
    /// </exception>
    public static void Write(CityLayout city, Stream stream)
    {
        var content = CityContent.Encode(city);
        long length = content.Sum(part => part.LongLength);
        if (length > MostUnpackedBytes)
            throw new InputException("The city needs more than the 2 GB that a .city file holds. Lower --diameter, or raise --lot-scale.");
        var packed = GzipPacker.Pack(content, city.Threads);

        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(Signature);
        writer.Write(Version);
        writer.Write(packed.Sum(part => part.LongLength));
        writer.Write(length);
        packed.ForEach(writer.Write);
    }

    /// <summary>Opens a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="components">The types of added components, such as <c>Extensions.Components</c>. Any others are kept unread.</param>
    /// <exception cref="InputException">The file is missing, damaged, or from a newer version.</exception>
    public static CityLayout Load(string path, IEnumerable<Type>? components = null)
    {
        using var file = InputFile.Open(path);
        return Read(file, path, components);
    }

    /// <summary>Reads a city from a stream; errors call it by the name given.</summary>
    /// <exception cref="InputException">The content is damaged, or from a newer version.</exception>
    public static CityLayout Read(Stream stream, string name = "the .city file", IEnumerable<Type>? components = null)
    {
        try
        {
            using var header = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
            if (!Signature.StartsWith(header.ReadBytes(Signature.Length)))
                throw new InputException($"{name}: this is not a .city file. Make one with: cityloom generate -o FILE.city");
            if (header.ReadInt32() is > Version and var version)
                throw new InputException(
                    $"{name}: it has format version {version}, and this Cityloom reads up to {Version}. Use a newer Cityloom.");
            var content = new BinaryReader(Unpack(stream, header.ReadInt64(), header.ReadInt64(), name));
            return CityContent.Read(content, name, (components ?? []).ToLookup(StoredAttribute.NameOf));
        }
        catch (Exception error) when (error is EndOfStreamException or InvalidDataException or FormatException or ArgumentException)
        {
            throw new InputException($"{name}: the file is cut short or damaged. Get a fresh copy, or generate the city again.", error);
        }
    }

    /// <summary>Whether a file begins as a .city file does.</summary>
    internal static bool IsAt(string path)
    {
        if (!File.Exists(path) || new FileInfo(FilePaths.Real(path)) is not { Exists: true, Length: > 0 })
            return false;
        using var file = new BinaryReader(InputFile.Open(path));
        return Signature.SequenceEqual(file.ReadBytes(Signature.Length));
    }

    private static MemoryStream Unpack(Stream stream, long packedLength, long length, string name)
    {
        if (length > MostUnpackedBytes)
            throw new InputException($"{name}: unpacked, it would be over the limit of 2 GB, so it is damaged. Get a fresh copy.");
        if (length < 0 || packedLength is < 0 or > MostUnpackedBytes || length > TightestPacking * packedLength
            || (stream.CanSeek && stream.Length - stream.Position != packedLength))
        {
            throw new InvalidDataException("The lengths in the header do not fit the file.");
        }

        var bytes = new byte[packedLength];
        stream.ReadExactly(bytes);
        using var packed = new MemoryStream(bytes);
        using var gzip = new GZipStream(packed, CompressionMode.Decompress);
        var content = new byte[length];
        gzip.ReadExactly(content);

        // Reading past the end makes gzip verify its checksum.
        return gzip.ReadByte() < 0
            ? new MemoryStream(content)
            : throw new InvalidDataException("The content is longer than the header says.");
    }
}
