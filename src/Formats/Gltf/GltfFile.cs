using System.Text;

namespace Cityloom.Formats;

/// <summary>Writes a city as binary glTF 2.0, in metres: one mesh each for terrain, water, roads and buildings.</summary>
/// <remarks>The sizes of all buffers come first in such a file. A library would hold the meshes for that; this makes them thrice.</remarks>
public static class GltfFile
{
    private const int LandColour = 0xa9bb8e;
    private const int WaterColour = 0x6fa8c8;

    private static readonly int[] RoadColours = [0x45464a, 0x55565a, 0x626367, 0x707175];

    /// <summary>Writes whatever the city has so far.</summary>
    /// <exception cref="InputException">The city is too large for the format.</exception>
    public static void Write(CityLayout city, Stream stream)
    {
        double level = city.Terrain?.HeightAt(default) ?? 0;
        var parts = MeasuredPart.Of([.. PartsOf(city)], level, city.Threads).FindAll(found => found.Size.Indices > 0);
        var (document, dataLength) = GltfDocument.Describe(city, level, parts.ConvertAll(found => (found.Part, found.Size)));
        byte[] json = Encoding.UTF8.GetBytes(document.ToJsonString());
        int padding = -json.Length & 3;
        long length = 20 + json.Length + padding + (dataLength > 0 ? 8 + dataLength : 0);
        if (length > uint.MaxValue)
            throw new InputException("The city needs more than the 4 GB that a .glb file holds. Lower --diameter, or raise --lot-scale.");

        var buffered = new BufferedStream(stream, 1 << 16);
        using var writer = new BinaryWriter(buffered, Encoding.UTF8, leaveOpen: true);
        writer.Write("glTF"u8);
        writer.Write(2);
        writer.Write((uint)length);
        writer.Write(json.Length + padding);
        writer.Write([.. "JSON"u8, .. json, .. "   "u8[..padding]]);
        if (dataLength > 0)
        {
            writer.Write((uint)dataLength);
            writer.Write("BIN\0"u8);
        }
        foreach (var part in parts)
        {
            part.Write(MeshPass.Vertices, buffered, city.Threads);
            part.Write(MeshPass.Indices, buffered, city.Threads);
        }
        buffered.Flush();
    }

    private static IEnumerable<MeshPart> PartsOf(CityLayout city)
    {
        if (city.Terrain is not { } terrain)
            return [];
        var ground = new GroundMeshes(terrain);
        var built = new BuiltMeshes(city, terrain, ground);
        return
        [
            new("terrain", "land", LandColour, [mesh => ground.Add(mesh, water: false)]),
            new("water", "water", WaterColour, [mesh => ground.Add(mesh, water: true)]),
            .. Enum.GetValues<RoadClass>()
                .Select(rank => new MeshPart("roads", Names.Of(rank), RoadColours[(int)rank], built.Roads(rank))),
            .. city.Model.Uses.Select(use => new MeshPart("buildings", use.Name, use.Colour, built.Buildings(use.Id))),
        ];
    }
}
