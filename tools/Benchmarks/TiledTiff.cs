using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Cityloom.Benchmarks;

/// <summary>Writes a tiled GeoTIFF of floats, in UTM. All its tiles are one gentle hill, so the file is small at any size.</summary>
internal static class TiledTiff
{
    /// <param name="path">The file.</param>
    /// <param name="side">In pixels.</param>
    /// <param name="tile">The same.</param>
    /// <param name="pixelMetres">The side of a pixel.</param>
    /// <param name="soundReach">Tiles more than so many pixels east, west, north or south of the middle are damaged.</param>
    public static void Write(string path, int side, int tile, double pixelMetres, int soundReach = int.MaxValue)
    {
        const int Start = 8;
        int across = (side + tile - 1) / tile;
        using var file = new BinaryWriter(File.Create(path));
        file.Write("II*\0\0\0\0\0"u8);
        using (var zip = new ZLibStream(file.BaseStream, CompressionLevel.Fastest, leaveOpen: true))
        {
            double Wave(int pixel) => Math.Sin(Math.Tau * pixel / tile);
            float[] heights =
                [.. Enumerable.Range(0, tile * tile).Select(i => (float)(50 + pixelMetres * Wave(i % tile) * Wave(i / tile)))];
            zip.Write(MemoryMarshal.AsBytes<float>(heights));
        }

        int length = (int)file.BaseStream.Position - Start;
        int Append(Action write)
        {
            int place = (int)file.BaseStream.Position;
            write();
            return place;
        }

        int Offside(int place) => Math.Abs(place * tile + tile / 2 - side / 2);
        int[] places = [.. Enumerable.Range(0, across * across)
            .Select(i => Math.Max(Offside(i % across), Offside(i / across)) > soundReach ? 0 : Start)];
        int offsets = Append(() => Array.ForEach(places, file.Write)), sizes = Append(() => Array.ForEach(places, _ => file.Write(length)));
        int scale = Append(() => Array.ForEach([pixelMetres, pixelMetres, 0], file.Write));
        int tiePoint = Append(() => Array.ForEach([0, 0, 0, 450_000, 5_500_000, 0.0], file.Write));
        int keys = Append(() => Array.ForEach<ushort>([1, 1, 0, 2, 1024, 0, 1, 1, 3072, 0, 1, 32632], file.Write));
        (ushort Tag, ushort Type, int Count, int Value)[] entries =
        [
            (256, 4, 1, side), (257, 4, 1, side), (258, 3, 1, 32), (259, 3, 1, 8), (262, 3, 1, 1), (322, 4, 1, tile), (323, 4, 1, tile),
            (324, 4, places.Length, offsets), (325, 4, places.Length, sizes), (339, 3, 1, 3),
            (33550, 12, 3, scale), (33922, 12, 6, tiePoint), (34735, 3, 12, keys),
        ];
        int directory = Append(() => file.Write((ushort)entries.Length));
        foreach (var (tag, type, count, value) in entries)
        {
            file.Write(type << 16 | tag);
            file.Write(count);
            file.Write(value);
        }

        file.Write(0);
        file.Seek(4, SeekOrigin.Begin);
        file.Write(directory);
    }
}
