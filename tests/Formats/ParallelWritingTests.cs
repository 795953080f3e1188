using System.Buffers.Binary;
using System.IO.Compression;
using System.Xml.Linq;

namespace Cityloom.Tests;

public sealed class ParallelWritingTests
{
    private const int HeaderBytes = 28;

    /// <summary>Its lots and buildings fill several pieces of every format.</summary>
    private static readonly Lazy<byte[]> Large =
        new(() => Cities.Make(new CitySettings { Diameter = 3500, Terrain = "flat", LotScale = 0.5 }).Bytes());

    public static TheoryData<string> Formats => [.. FileFormats.Extensions];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Any_number_of_threads_writes_the_same_bytes(string format)
    {
        var city = CityFile.Read(new MemoryStream(Large.Value));
        Assert.InRange(city.World.Count<Building>(), 2 * 4096, int.MaxValue);
        byte[] Written(int threads)
        {
            city.Threads = threads;
            return city.Bytes(FileFormats.WriterFor(format, new MapStyle(Height: 400)));
        }

        byte[] one = Written(1);
        Assert.Equal(one, Written(2));
        Assert.Equal(one, Written(5));
    }

    [Fact]
    public void A_large_city_is_one_gzip_member_with_the_checksum_of_all_its_content()
    {
        byte[] file = Large.Value;
        const int GzipHeaderBytes = 10;
        using var content = new MemoryStream();
        using (var blocks = new DeflateStream(new MemoryStream(file[(HeaderBytes + GzipHeaderBytes)..]), CompressionMode.Decompress))
            blocks.CopyTo(content);
        Assert.Equal(BinaryPrimitives.ReadInt64LittleEndian(file.AsSpan(HeaderBytes - 8)), content.Length);
        Assert.True(content.Length > 2_000_000);

        using var atOnce = new MemoryStream();
        using (var gzip = new GZipStream(atOnce, CompressionLevel.Fastest))
            content.WriteTo(gzip);
        Assert.Equal(atOnce.ToArray()[^8..], file[^8..]);
    }

    [Fact]
    public void A_name_with_markup_in_it_comes_back_from_osm()
    {
        const string Name = "<\"A&B's\"> Åby 東京 🏙";
        byte[] osm = Cities.Make(new CitySettings { Diameter = 300, Steps = 1, Name = Name }).Bytes(OsmFile.Write);
        var tags = XDocument.Load(new MemoryStream(osm)).Descendants("tag");
        Assert.Equal(Name, tags.Single(tag => tag.Attribute("k").Value == "name").Attribute("v").Value);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_piece_that_fails_ends_the_file_after_those_before_it(bool whileMade)
    {
        var taken = new List<int>();
        void FailAtSeven(int piece, bool isNow)
        {
            if (isNow && piece >= 7)
                throw new IOException($"piece {piece}");
        }

        void Take(int piece, object _)
        {
            FailAtSeven(piece, !whileMade);
            taken.Add(piece);
        }

        var error = Assert.Throws<IOException>(() => Pieces.InOrder<object>(5, 100, (piece, _) => FailAtSeven(piece, whileMade), Take));
        Assert.Equal("piece 7", error.Message);
        Assert.Equal(Enumerable.Range(0, 7), taken);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Files_that_are_written_together_share_the_threads(int threads)
    {
        using var scratch = new Scratch();
        int working = 0;
        var crowds = new System.Collections.Concurrent.ConcurrentBag<int>();
        void WritePiece(int piece, Stream stream)
        {
            crowds.Add(Interlocked.Increment(ref working));
            Thread.Sleep(1);
            stream.WriteByte((byte)piece);
            Interlocked.Decrement(ref working);
        }

        var files = new OutputFiles([scratch["a"], scratch["b"], scratch["c"]], inputs: []);
        files.Write((_, stream) => Pieces.Write(threads, 20, stream, WritePiece), threads);
        Assert.InRange(crowds.Max(), 1, threads);
        Assert.All(files.Paths, path => Assert.Equal(Enumerable.Range(0, 20).Select(piece => (byte)piece), File.ReadAllBytes(path)));
    }
}
