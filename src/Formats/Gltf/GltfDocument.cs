using System.Numerics;
using System.Text.Json.Nodes;

namespace Cityloom.Formats;

/// <summary>The JSON part of a glTF file, for buffers that follow in order: each part's vertices, and then its indices.</summary>
internal static class GltfDocument
{
    // OpenGL's numbers, which glTF uses.
    private const int Float = 5126;
    private const int UnsignedInt = 5125;
    private const int VertexBuffer = 34962;
    private const int IndexBuffer = 34963;

    public static (JsonObject Document, long DataLength) Describe(
        CityLayout city, double groundLevel, List<(MeshPart Part, MeshSink Size)> parts)
    {
        var document = new JsonObject
        {
            ["asset"] = new JsonObject
            {
                ["version"] = "2.0",
                ["generator"] = $"Cityloom {CityLayout.EngineVersion}",
                ["extras"] = new JsonObject
                {
                    ["origin"] = new JsonArray(city.Origin.Longitude, city.Origin.Latitude, Math.Round(groundLevel, 3)),
                    ["settings"] = SettingsJson.Write(city.Settings),
                },
            },
        };
        int Add(string list, JsonObject item)
        {
            var items = (document[list] ??= new JsonArray()).AsArray();
            items.Add((JsonNode)item);
            return items.Count - 1;
        }

        long length = 0;
        int AddView(long bytes, int target)
        {
            var view = new JsonObject { ["buffer"] = 0, ["byteOffset"] = length, ["byteLength"] = bytes, ["target"] = target };
            if (target == VertexBuffer)
                view["byteStride"] = MeshSink.VertexBytes;
            length += bytes;
            return Add("bufferViews", view);
        }

        JsonNode Primitive(MeshPart part, MeshSink size)
        {
            int vertices = AddView((long)size.Vertices * MeshSink.VertexBytes, VertexBuffer);
            int indices = AddView(4 * size.Indices, IndexBuffer);
            var positions = Accessor(vertices, 0, Float, "VEC3", size.Vertices);
            (positions["min"], positions["max"]) = (Numbers(size.Least), Numbers(size.Most));
            return new JsonObject
            {
                ["attributes"] = new JsonObject
                {
                    ["POSITION"] = Add("accessors", positions),
                    ["NORMAL"] = Add("accessors", Accessor(vertices, MeshSink.VertexBytes / 2, Float, "VEC3", size.Vertices)),
                },
                ["indices"] = Add("accessors", Accessor(indices, 0, UnsignedInt, "SCALAR", size.Indices)),
                ["material"] = Add("materials", Material(part)),
            };
        }

        var nodes = new JsonArray();
        foreach (var mesh in parts.GroupBy(found => found.Part.Mesh))
        {
            var primitives = new JsonArray([.. mesh.Select(found => Primitive(found.Part, found.Size))]);
            int number = Add("meshes", new() { ["name"] = mesh.Key, ["primitives"] = primitives });
            nodes.Add((JsonNode)Add("nodes", new() { ["name"] = mesh.Key, ["mesh"] = number }));
        }
        if (length > 0)
        {
            Add("buffers", new() { ["byteLength"] = length });
            document["scene"] = Add("scenes", new() { ["name"] = city.Name, ["nodes"] = nodes });
        }
        return (document, length);
    }

    private static JsonObject Accessor(int view, int offset, int component, string type, long count) =>
        new() { ["bufferView"] = view, ["byteOffset"] = offset, ["componentType"] = component, ["type"] = type, ["count"] = count };

    private static JsonArray Numbers(Vector3 vector) => new((double)vector.X, (double)vector.Y, (double)vector.Z);

    /// <summary>A matt surface. Its colour is linear light, where a model's is sRGB.</summary>
    private static JsonObject Material(MeshPart part)
    {
        double Linear(int shift)
        {
            double level = (byte)(part.Colour >> shift) / 255.0;
            return Math.Round(level <= 0.04045 ? level / 12.92 : Math.Pow((level + 0.055) / 1.055, 2.4), 4);
        }
        return new JsonObject
        {
            ["name"] = part.Material,
            ["pbrMetallicRoughness"] = new JsonObject
            {
                ["baseColorFactor"] = new JsonArray(Linear(16), Linear(8), Linear(0), 1),
                ["metallicFactor"] = 0,
                ["roughnessFactor"] = part.Mesh == "water" ? 0.3 : 0.9,
            },
        };
    }
}
