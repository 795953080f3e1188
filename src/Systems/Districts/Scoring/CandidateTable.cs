namespace Cityloom.Systems;

/// <summary>What scoring remembers about one archetype of open candidates, in columns that match its rows one for one.</summary>
/// <remarks>
/// The running sums are kept by the use of the placed district, not by the use to be placed. A placement then changes one
/// column and scoring reads several, where the other way round a placement would write to them all.
/// </remarks>
internal sealed class CandidateTable
{
    private readonly CityLayout city;
    private readonly ComponentType[] types;
    private readonly Entity[] entities;
    private readonly float[] xs;
    private readonly float[] ys;
    private readonly NearnessLoop nearnessLoop;
    private readonly SuitabilityLoop suitabilityLoop;

    // A column for each use. Nearness is the sum of 1 / gap over the placed districts of that use; the fixed terms are the
    // other four, worked out when a district of that use first asks, and again when placement leaves the core.
    private readonly Columns<float> nearness;
    private readonly Columns<double> fixedTerms;
    private bool fixedForCore;

    public CandidateTable(CityLayout city, Chunk chunk, VectorWidth width)
    {
        this.city = city;
        Archetype = chunk.Archetype;
        Version = chunk.Version;
        Count = chunk.Count;
        types = chunk.Types.ToArray();
        entities = chunk.Entities.ToArray();
        xs = new float[Count];
        ys = new float[Count];
        nearness = new Columns<float>(city.Model.Uses.Count, Count);
        fixedTerms = new Columns<double>(city.Model.Uses.Count, Count);
        nearnessLoop = new NearnessLoop(xs, ys, nearness, (float)city.MinDistance, width);
        suitabilityLoop = new SuitabilityLoop(nearness, fixedTerms, width);
        var positions = chunk.GetSpan<Position>();
        for (int row = 0; row < Count; row++)
        {
            xs[row] = (float)positions[row].Point.X;
            ys[row] = (float)positions[row].Point.Y;
        }
    }

    public int Archetype { get; }

    /// <summary>The archetype's version when the rows last matched.</summary>
    public long Version { get; set; }

    public int Count { get; private set; }

    public void ReserveForExclusion() => city.World.Reserve(Count, [.. types, ComponentType.Of<Excluded>()]);

    public void Absorb(UseId use, Vec2 site)
    {
        nearness.Open(use.Index);
        nearnessLoop.Column = use.Index;
        nearnessLoop.Site = site;
        city.Partner.Run(city.Threads, Count, nearnessLoop);

        // From the last row back, so that no row still to go is moved.
        for (int half = 1; half >= 0; half--)
        {
            var rows = nearnessLoop.TooNear[half];
            for (int i = rows.Count - 1; i >= 0; i--)
                Exclude(rows[i]);
        }
    }

    public void Score(Chunk chunk, District district, ReadOnlySpan<int> placedOfUse, int placed)
    {
        var use = city.Model[district.Use];
        var pulls = suitabilityLoop.Pulls;
        pulls.Clear();
        for (int other = 0; other < placedOfUse.Length; other++)
        {
            if (placedOfUse[other] > 0 && use.NeighbourRow[other] != 0)
                pulls.Add(new Pull(nearness.StartOf(other), (float)use.NeighbourRow[other]));
        }

        OpenFixedTerms(chunk, use, district.InCore);
        suitabilityLoop.Candidates = chunk;
        suitabilityLoop.Column = use.Id.Index;
        suitabilityLoop.Scale = (float)(city.Model.Weights.Neighbours / Math.Max(placed, 1));
        city.Partner.Run(city.Threads, chunk.Count, suitabilityLoop);
    }

    private void OpenFixedTerms(Chunk chunk, LandUse use, bool inCore)
    {
        if (fixedForCore != inCore)
            fixedTerms.CloseAll();
        fixedForCore = inCore;
        if (fixedTerms.IsOpen(use.Id.Index))
            return;

        var column = fixedTerms.Open(use.Id.Index);
        var candidates = chunk.GetSpan<Candidate>();
        for (int row = 0; row < candidates.Length; row++)
        {
            bool isOpen = candidates[row].InCore == inCore && city.Form.Admits(use, candidates[row], new Vec2(xs[row], ys[row]));
            column[row] = isOpen ? city.Model.FixedTerms(use, candidates[row]) : double.NegativeInfinity;
        }
    }

    /// <summary>Excludes a candidate. The world moves its last row into the gap, so the columns do the same.</summary>
    private void Exclude(int row)
    {
        city.World.Add(entities[row], new Excluded());
        int last = --Count;
        entities[row] = entities[last];
        xs[row] = xs[last];
        ys[row] = ys[last];
        nearness.Move(last, row);
        fixedTerms.Move(last, row);
    }
}
