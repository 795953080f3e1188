namespace Cityloom.Systems;

/// <summary>
/// Gives each placed district its shape, and draws the limits in to what the districts cover (Groenewegen's section 6.3).
/// </summary>
/// <remarks>
/// Both Voronoi diagrams get noise on their edges, and are laid over the ground and the core's
/// boundary in one overlay, whose labels say for each face which zone it is in and which cell of each diagram.
/// </remarks>
internal sealed class TessellationSystem(CityLayout city) : CitySystem(city)
{
    // Above the two bits of the zones, a label holds a district's number plus one for each diagram.
    private const int CoreShift = 2;
    private const int OuterShift = 32;
    private const long NumberMask = (1 << 30) - 1;

    /// <summary>An estimate by which the overlay's buffers are sized.</summary>
    private const int SegmentsPerDistrict = 12;

    public override void Update(in int step)
    {
        var districts = City.PlacedDistricts();
        var sites = Array.ConvertAll(districts, district => World.Get<Position>(district).Point);
        var diagrams = World.All<VoronoiDiagram>();
        World.DestroyAll<VoronoiDiagram>();

        // If one zone has no district, the other's diagram covers both.
        var outlines = Zones.Outlines(City, withCore: diagrams.Count > 1, SegmentsPerDistrict * districts.Length);
        var random = RandomStream("tessellation");
        foreach (var diagram in diagrams)
            AddWithNoise(outlines, diagram, sites, random);

        bool allCore = diagrams.TrueForAll(diagram => diagram.InCore);
        int Claimant(long label)
        {
            if ((label & Zones.GroundTag) == 0)
                return Overlay.None;
            int shift = (label & Zones.CoreTag) != 0 || allCore ? CoreShift : OuterShift;
            return (int)(label >> shift & NumberMask) - 1;
        }

        var overlay = new Overlay(outlines);
        int[] owners = FaceOwners.Settle(overlay, Claimant, sites);

        // The limits are merged as if district 0 owned every owned face.
        var (shapes, covered) = Workers.Both(
            City.Threads,
            () => overlay.Merge(owners, districts.Length),
            () => overlay.Merge(Array.ConvertAll(owners, owner => Math.Min(owner, 0)), 1)[0]);
        World.Reserve(
            districts.Length,
            ComponentType.Of<District>(),
            ComponentType.Of<Position>(),
            ComponentType.Of<Placement>(),
            ComponentType.Of<Shape>());
        for (int number = 0; number < districts.Length; number++)
        {
            if (shapes[number].Polygons.Length > 0)
                World.Add(districts[number], shapes[number]);
        }
        World.Query(new QueryDescription().WithAll<Limits, Shape>(), (ref Shape ground) => ground = covered);
    }

    private void AddWithNoise(Noder outlines, VoronoiDiagram diagram, Vec2[] sites, SeededRandom random)
    {
        int shift = diagram.InCore ? CoreShift : OuterShift;
        Span<Vec2> buffer = stackalloc Vec2[EdgeNoise.MostPoints];
        foreach (var edge in diagram.Edges)
        {
            var line = EdgeNoise.Bend(edge, sites[Math.Max(edge.Left, edge.Right)], Model.Districts.EdgeNoise, random, buffer);
            outlines.AddLine(line, ((edge.Left + 1L) ^ (edge.Right + 1L)) << shift);
        }
    }
}
