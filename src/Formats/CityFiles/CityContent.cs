namespace Cityloom.Formats;

/// <summary>The unpacked content of a .city file: the recipe, and then a table for each archetype, in the world's order.</summary>
internal static class CityContent
{
    public static void Write(CityLayout city, BinaryWriter writer)
    {
        writer.Write(SettingsJson.Write(city.Settings).ToJsonString());
        writer.Write(city.Model.Json);
        writer.Write(city.Origin.Longitude);
        writer.Write(city.Origin.Latitude);
        writer.Write(city.Steps);

        var chunks = new List<Chunk>();
        foreach (var chunk in city.World.Query(new QueryDescription()))
            chunks.Add(chunk);
        writer.Write(chunks.Count);
        foreach (var chunk in chunks)
            WriteTable(chunk, writer);
    }

    public static CityLayout Read(BinaryReader reader, string name)
    {
        var settings = SettingsJson.Read(JsonInput.Parse(reader.ReadString(), name), name);
        var model = ModelReader.Read(JsonInput.Parse(reader.ReadString(), name), name);
        var city = new CityLayout(settings, model)
        {
            Origin = new GeoPoint(reader.ReadDouble(), reader.ReadDouble()),
            Steps = reader.ReadInt32(),
        };
        for (int tables = reader.ReadCount(); tables > 0; tables--)
            ReadTable(city.World, reader, name);

        bool IsKnown(UseId use) => (uint)use.Index < model.Uses.Count;
        var world = city.World;
        return world.All<District>().TrueForAll(district => IsKnown(district.Use))
            && world.All<Lot>().TrueForAll(lot => IsKnown(lot.Use) && (uint)lot.Kind.Index < model.LotKinds.Length)
            && world.All<Building>().TrueForAll(building => IsKnown(building.Use))
            && (world.First<GridLayout>()?.Count ?? 0) == world.Count<TerrainCell>()
            ? city
            : throw new InvalidDataException("The entities do not fit the model or the grid.");
    }

    private static void WriteTable(Chunk chunk, BinaryWriter writer)
    {
        var codecs = chunk.Types.ToArray().Select(ComponentCodecs.For).OrderBy(codec => codec.Name, StringComparer.Ordinal).ToList();
        writer.Write(chunk.Count);
        writer.Write(codecs.Count);
        foreach (var codec in codecs)
            writer.Write(codec.Name);
        foreach (var codec in codecs)
        {
            // Each column states its length, so that a reader can keep or pass over one that it does not know.
            using var column = new MemoryStream();
            codec.Write(chunk, new BinaryWriter(column));
            writer.Write((int)column.Length);
            column.WriteTo(writer.BaseStream);
        }
    }

    private static void ReadTable(World world, BinaryReader reader, string name)
    {
        int rows = reader.ReadCount();
        var codecs = reader.ReadArray(from => from.ReadString() is var component && ComponentCodecs.Named(component) is { } codec
            ? codec
            : throw new InputException(
                $"{name}: it holds a component '{component}' that this Cityloom does not know. Use a newer Cityloom."));
        var chunk = world.CreateMany(rows, Array.ConvertAll(codecs, codec => codec.Type));
        foreach (var codec in codecs)
        {
            long end = reader.ReadCount() + reader.BaseStream.Position;
            codec.Read(chunk, reader);
            if (reader.BaseStream.Position != end)
                throw new InvalidDataException($"The column of {codec.Name} has the wrong length.");
        }
    }
}
