namespace Cityloom.Systems;

/// <summary>Gives each placed district its shape, and draws the limits in to what the districts cover (Groenewegen's section 6.3).</summary>
/// <remarks>
/// The core and the outer city each have a Voronoi diagram with noise on its edges. Both are laid over the ground and the core's
/// boundary in one overlay, whose labels say for each face which zone it is in and which cell of each diagram.
/// </remarks>
internal sealed class TessellationSystem(CityLayout city) : CitySystem(city)
{
    // Above the two bits of the zones, a label holds a district's number plus one for each diagram.
    private const int CoreShift = 2;
    private const int OuterShift = 32;
    private const long NumberMask = (1 << 30) - 1;

    private const int SegmentsPerDistrict = 12;

    public override void Update(in int step)
    {
        var districts = City.PlacedDistricts();
        if (districts.Length == 0)
            throw new InputException($"{City.Settings.Terrain}: no district found room at this site. Move it with --center, or raise --diameter.");
        var sites = Array.ConvertAll(districts, district => World.Get<Position>(district).Point);
        var byZone = Enumerable.Range(0, districts.Length).ToLookup(number => World.Get<District>(districts[number]).InCore);
        int[] core = [.. byZone[true]], outer = [.. byZone[false]];

        // If one zone has no district, the other's diagram covers both.
        var outlines = Zones.Outlines(City, withCore: core.Length > 0 && outer.Length > 0, SegmentsPerDistrict * districts.Length);
        var random = RandomStream("tessellation");
        AddDiagram(outlines, core, sites, [], CoreShift, random);
        AddDiagram(outlines, outer, sites, outer.Length > 0 ? Countryside.Surround(City, sites, random) : [], OuterShift, random);

        int Claimant(long label) => (label & Zones.GroundTag) == 0 ? Overlay.None
            : (int)(label >> ((label & Zones.CoreTag) != 0 || outer.Length == 0 ? CoreShift : OuterShift) & NumberMask) - 1;
        var overlay = new Overlay(outlines);
        int[] owners = FaceOwners.Settle(overlay, Claimant, sites);

        var shapes = overlay.Merge(owners, districts.Length);
        World.Reserve(districts.Length, ComponentType.Of<District>(), ComponentType.Of<Position>(), ComponentType.Of<Placement>(), ComponentType.Of<Shape>());
        for (int number = 0; number < districts.Length; number++)
        {
            if (shapes[number].Polygons.Length > 0)
                World.Add(districts[number], shapes[number]);
        }
        var covered = overlay.Merge(Array.ConvertAll(owners, owner => Math.Min(owner, 0)), 1)[0];
        World.Query(new QueryDescription().WithAll<Limits, Shape>(), (ref Shape ground) => ground = covered);
    }

    /// <summary>Adds the noisy edges of the Voronoi diagram of some districts and of the countryside around them.</summary>
    private void AddDiagram(Noder outlines, int[] numbers, Vec2[] allSites, List<Vec2> countryside, int shift, SeededRandom random)
    {
        Vec2[] sites = [.. numbers.Select(number => allSites[number]), .. countryside];
        long Label(int site) => site >= 0 && site < numbers.Length ? (numbers[site] + 1L) << shift : 0;
        Span<Vec2> buffer = stackalloc Vec2[EdgeNoise.MostPoints];
        foreach (var edge in new Delaunay(sites, Terrain.Layout.Bounds).VoronoiEdges())
        {
            long tag = Label(edge.Left) ^ Label(edge.Right);
            if (tag != 0)
                outlines.AddLine(EdgeNoise.Bend(edge, sites[Math.Max(edge.Left, edge.Right)], Model.Districts.EdgeNoise, random, buffer), tag);
        }
    }
}
