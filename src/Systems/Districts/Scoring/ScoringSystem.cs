namespace Cityloom.Systems;

/// <summary>
/// Takes the next district, and writes onto each open candidate how well it suits it (Groenewegen's equations 6.1 to 6.6).
/// </summary>
/// <remarks>
/// Listing 6.1 visits every placed district for every candidate. Here each candidate keeps a running sum for each land use,
/// so a step visits only the district placed last. After the first step nothing is allocated, unless another system adds,
/// removes or reshapes entities; then the sums are made again.
/// </remarks>
internal sealed class ScoringSystem(CityLayout city, VectorWidth width) : CitySystem(city)
{
    public static readonly QueryDescription OpenCandidates =
        new QueryDescription().WithAll<Candidate, Position>().WithAll<Suitability, NeighbourTerm>().WithNone<Excluded>();

    private readonly DistrictQueue queue = new(city.World);
    private readonly List<CandidateTable> tables = [];
    private readonly int[] placedOfUse = new int[city.Model.Uses.Count];
    private int placed;
    private Entity scoredLast;

    public override void Initialize()
    {
        ComponentType district = ComponentType.Of<District>();
        int districts = World.Count<District>();
        World.Reserve(1, district, ComponentType.Of<Placing>());
        World.Reserve(districts, district, ComponentType.Of<LeftOut>());
        World.Reserve(districts, district, ComponentType.Of<Position>(), ComponentType.Of<Placement>());
    }

    public override void Update(in int step)
    {
        if (World.IsAlive(scoredLast) && World.Has<Placement>(scoredLast) && TablesAreCurrent())
            Absorb(scoredLast);
        if (placed != World.CountEntities(DistrictQueries.Placed) || !TablesAreCurrent())
            StartOver();

        scoredLast = queue.Dequeue();
        World.Add(scoredLast, new Placing());
        var district = World.Get<District>(scoredLast);
        foreach (var chunk in World.Query(OpenCandidates))
            TableOf(chunk)!.Score(chunk, district, placedOfUse, placed);
    }

    /// <summary>Adds a placed district to the running sums, and excludes the candidates that are too near it.</summary>
    private void Absorb(Entity district)
    {
        var use = World.Get<District>(district).Use;
        var site = World.Get<Position>(district).Point;
        placed++;
        placedOfUse[use.Index]++;
        foreach (var table in tables)
            table.Absorb(use, site);
        foreach (var chunk in World.Query(OpenCandidates))
            TableOf(chunk)!.Version = chunk.Version;
    }

    private void StartOver()
    {
        tables.Clear();
        foreach (var chunk in World.Query(OpenCandidates))
            tables.Add(new CandidateTable(City, chunk, width));
        foreach (var table in tables)
            table.ReserveForExclusion();

        placed = 0;
        Array.Clear(placedOfUse);
        foreach (var district in City.PlacedDistricts())
            Absorb(district);
    }

    private bool TablesAreCurrent()
    {
        int unmatched = 0;
        foreach (var table in tables)
            unmatched += table.Count;
        foreach (var chunk in World.Query(OpenCandidates))
        {
            if (TableOf(chunk)?.Version != chunk.Version)
                return false;
            unmatched -= chunk.Count;
        }
        return unmatched == 0;
    }

    private CandidateTable? TableOf(Chunk chunk)
    {
        foreach (var table in tables)
        {
            if (table.Archetype == chunk.Archetype)
                return table;
        }
        return null;
    }
}
