namespace Cityloom.Formats;

/// <summary>The unpacked content of a .city file: the recipe, and then a table for each archetype, in the world's order.</summary>
/// <remarks>Empty archetypes are kept too, so that a saved city grows in the same order as one that was never saved.</remarks>
internal static class CityContent
{
    public static void Write(CityLayout city, BinaryWriter writer)
    {
        writer.Write(SettingsJson.Write(city.Settings).ToJsonString());
        writer.Write(city.Model.Json);
        writer.Write(city.Origin.Longitude);
        writer.Write(city.Origin.Latitude);
        writer.Write(city.Steps);

        byte[][] tables = TablesOf(city.World);
        writer.WriteArray(tables, (to, table) => to.Write(table));
        if (city.Unpublished is not { } unpublished)
            return;

        // Most of the unpublished world, such as the terrain, is as in the other.
        writer.WriteArray(TablesOf(unpublished), (to, table) =>
        {
            int same = Array.FindIndex(tables, other => other.AsSpan().SequenceEqual(table));
            to.Write(same);
            to.Write(same < 0 ? table : []);
        });
    }

    public static CityLayout Read(BinaryReader reader, string name, ILookup<string, Type> added)
    {
        var settings = SettingsJson.Read(JsonInput.Parse(reader.ReadString(), name));
        var model = ModelReader.Read(JsonInput.Parse(reader.ReadString(), name));
        var city = new CityLayout(settings, model)
        {
            Origin = new GeoPoint(reader.ReadDouble(), reader.ReadDouble()),
            Steps = reader.ReadInt32(),
        };
        var stream = reader.BaseStream;
        long[] starts = reader.ReadArray(_ => ReadTable(city.World, reader, name, added));
        if (stream.Position < stream.Length)
        {
            city.Unpublished = new World();
            for (int tables = reader.ReadCount(); tables > 0; tables--)
            {
                int same = reader.ReadInt32();
                long next = stream.Position;
                stream.Position = same < 0 ? next : same < starts.Length ? starts[same] : throw new InvalidDataException("No such table.");
                ReadTable(city.Unpublished, reader, name, added);
                stream.Position = same < 0 ? stream.Position : next;
            }
        }
        DraftToCome.AddToOldSave(city);
        return Fits(city.World, model) && Fits(city.Unpublished ?? city.World, model)
            ? city
            : throw new InvalidDataException("The entities do not fit the model or the grid.");
    }

    private static bool Fits(World world, LandUseModel model)
    {
        bool IsKnown(UseId use) => (uint)use.Index < model.Uses.Count;
        return world.All<District>().TrueForAll(district => IsKnown(district.Use))
            && world.All<Lot>().TrueForAll(lot => IsKnown(lot.Use) && (uint)lot.Kind.Index < model.LotKinds.Length)
            && world.All<Building>().TrueForAll(building => IsKnown(building.Use))
            && (world.First<GridLayout>()?.Count ?? 0) == world.Count<TerrainCell>();
    }

    private static byte[][] TablesOf(World world)
    {
        var tables = new List<byte[]>();
        foreach (var chunk in world.GetChunks())
        {
            try
            {
                tables.Add(TableOf(chunk));
            }
            catch (NotSupportedException) when (chunk.Count == 0)
            {
                // A component that cannot be stored does no harm once no entity has it.
            }
        }
        return [.. tables];
    }

    private static byte[] TableOf(Chunk chunk)
    {
        var codecs = chunk.Types.ToArray().Select(ComponentCodecs.For).OrderBy(codec => codec.Name, StringComparer.Ordinal).ToArray();
        using var table = new MemoryStream();
        var writer = new BinaryWriter(table);
        writer.Write(chunk.Count);
        writer.WriteArray(codecs, (to, codec) => to.Write(codec.Name));
        foreach (var codec in codecs)
        {
            using var column = new MemoryStream();
            codec.Write(chunk, new BinaryWriter(column));
            writer.Write((int)column.Length);
            column.WriteTo(table);
        }
        return table.ToArray();
    }

    /// <returns>Where in the stream the table starts.</returns>
    private static long ReadTable(World world, BinaryReader reader, string name, ILookup<string, Type> added)
    {
        long start = reader.BaseStream.Position;
        int rows = reader.ReadCount();
        var codecs = reader.ReadArray(from => from.ReadString() is var component && ComponentCodecs.Named(component, added) is { } codec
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
        return start;
    }
}
