namespace Cityloom.Formats;

/// <summary>Tells whether a rerun of a saved city's settings has made that city again.</summary>
internal static class CityComparison
{
    /// <summary>
    /// Whether the rerun has all that was saved, byte for byte, and nothing more on the map.
    /// Notes do not count, nor do entities with no place that only the rerun has: another version may keep other records.
    /// </summary>
    public static bool IsMadeAgain(CityLayout saved, CityLayout rerun)
    {
        if (saved.Steps != rerun.Steps)
            return false;
        try
        {
            var kept = TablesOf(saved);
            var made = TablesOf(rerun);
            return kept.TrueForAll(table => made.Exists(table.IsSameAs))
                && made.Where(IsOnMap).All(table => kept.Exists(table.IsSameAs));
        }
        catch (NotSupportedException)
        {
            // The rerun has a component that no file can hold.
            return false;
        }
    }

    private static List<StoredTable> TablesOf(CityLayout city) =>
        StoredTable.Of(city.World, city.Threads).FindAll(table => table.Chunk.Count > 0 && !table.Chunk.Has<Note>());

    private static bool IsOnMap(StoredTable table) =>
        table.Chunk.Has<Position>() || table.Chunk.Has<Shape>() || table.Chunk.Has<Outline>() || table.Chunk.Has<Centreline>();
}
