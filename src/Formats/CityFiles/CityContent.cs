namespace Cityloom.Formats;

/// <summary>The unpacked content of a .city file: the recipe, and then a table for each archetype, in the world's order.</summary>
/// <remarks>Empty archetypes are kept too, so that a saved city grows in the same order as one that was never saved.</remarks>
internal static class CityContent
{
    /// <summary>The content, in parts that follow one another.</summary>
    public static List<byte[]> Encode(CityLayout city)
    {
        var tables = StoredTable.Of(city.World, city.Threads);
        List<byte[]> parts =
        [
            BinaryValues.BytesOf(writer => WriteRecipe(city, writer)),
            BinaryValues.BytesOf(tables.Count),
            .. tables.SelectMany(table => table.Parts),
        ];
        if (city.Unpublished is not { } unpublished)
            return parts;

        // Most of the unpublished world, such as the terrain, is as in the other.
        var earlier = StoredTable.Of(unpublished, city.Threads);
        parts.Add(BinaryValues.BytesOf(earlier.Count));
        foreach (var table in earlier)
        {
            int same = tables.FindIndex(table.IsSameAs);
            parts.Add(BinaryValues.BytesOf(same));
            if (same < 0)
                parts.AddRange(table.Parts);
        }
        return parts;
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

    private static void WriteRecipe(CityLayout city, BinaryWriter writer)
    {
        writer.Write(SettingsJson.Write(city.Settings).ToJsonString());
        writer.Write(city.Model.Json);
        writer.Write(city.Origin.Longitude);
        writer.Write(city.Origin.Latitude);
        writer.Write(city.Steps);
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
        return HasWholeLines(chunk) ? start : throw new InvalidDataException("A line has fewer than two points.");
    }

    /// <summary>Our own lines and rings have two points at least. A plug-in's may have none, and its city must still open.</summary>
    private static bool HasWholeLines(Chunk chunk)
    {
        bool All<T>(Func<T, bool> isWhole)
        {
            foreach (var component in chunk.Has<T>() ? chunk.GetSpan<T>() : [])
            {
                if (!isWhole(component))
                    return false;
            }
            return true;
        }

        return All<CoreBoundary>(core => core.Ring.Length >= 2) && (!OwnLayers.AreOwn(chunk)
            || (All<Limits>(limits => limits.Outline.Length >= 2)
                && All<Centreline>(line => line.Points.Length >= 2)
                && All<Outline>(outline => outline.Points.Length >= 2)
                && All<Shape>(shape => shape.Rings.All(ring => ring.Length >= 2))));
    }
}
