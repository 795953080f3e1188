namespace Cityloom.Systems;

/// <summary>Widens the limits and adds districts. Once a finished city has a district, its districts tile its limits.</summary>
internal sealed class GroundEdits(CityLayout city, Lazy<Site> site, FabricWriter fabric)
{
    /// <summary>A smaller piece of ground is not worth a district.</summary>
    public const double SmallestPieceSquareMetres = 1000;

    private const long Wanted = 1;
    private const long Buildable = 2;
    private const long Within = 4;

    /// <summary>Above these bits a face's label holds its district's place in the list, from 1.</summary>
    private const int DistrictShift = 3;

    /// <summary>Only districts within so many metres of the wanted ground are overlaid with it; the others stay as they are.</summary>
    private const double Margin = 5;

    private readonly DistrictWriter writer = new(city);
    private readonly List<Entity> unnamed = [];
    private List<(Entity Entity, Bounds Box)>? boxes;
    private List<Change> changes = [];

    private World World => city.World;

    private List<(Entity Entity, Bounds Box)> Boxes =>
        boxes ??= [.. World.GetEntities(DistrictQueries.Shaped).Select(entity => (entity, World.Get<Shape>(entity).Bounds))];

    /// <summary>The ground that has been added since this was last asked.</summary>
    public List<Change> TakeChanges()
    {
        var taken = changes;
        changes = [];
        return taken;
    }

    public Entity? DistrictAt(Vec2 place)
    {
        int found = Boxes.FindIndex(district => district.Box.Contains(place) && World.Get<Shape>(district.Entity).Contains(place));
        return found < 0 ? null : Boxes[found].Entity;
    }

    public Entity? FindDistrict(int id) => writer.Find(id);

    public Entity? AddDistrict(Vec2[] outline, LandUse use) => Annex([outline], use);

    public void AddGround(Shape shape) => Annex([.. shape.Rings], null);

    /// <summary>Gives each district that was made of spare ground the use that has most of its lots.</summary>
    public void NameNewDistricts()
    {
        foreach (var district in unnamed)
        {
            var areas = fabric.Lots.Within(new ShapeIndex(World.Get<Shape>(district).Rings))
                .AggregateBy(lot => World.Get<Lot>(lot).Use, 0.0, (sum, lot) => sum + World.Get<Outline>(lot).Area).ToList();
            if (areas.Count > 0)
                World.Get<District>(district).Use = areas.MaxBy(area => area.Value).Key;
        }
        unnamed.Clear();
    }

    /// <param name="rings">The ground that is wanted.</param>
    /// <param name="use">The use of the one district that is to be made of it; null to take every piece.</param>
    /// <returns>The first new district.</returns>
    private Entity? Annex(Vec2[][] rings, LandUse? use)
    {
        if (rings.Length == 0)
            return null;

        var area = Bounds.Of([.. rings.SelectMany(ring => ring)]).Grown(Margin);
        Entity[] near = [.. Boxes.Where(district => district.Box.Overlaps(area)).Select(district => district.Entity)];
        var overlay = Overlaid(rings, near, area);
        int[] faces = [.. Enumerable.Range(0, overlay.FaceLimit).Where(overlay.IsFace)];
        int[][] taken = [.. FreePieces(overlay, faces).Take(use is null ? int.MaxValue : 1)];
        if (taken.Length == 0)
            return null;

        int[] inside = [.. faces.Where(face => overlay.Label(face) >= Within).Union(taken.SelectMany(piece => piece))];
        writer.SetLimits(overlay.Merge([inside])[0]);
        var pieces = overlay.Merge(taken);
        changes.AddRange(pieces.Select(piece => new Change([piece.Bounds.Grown(Margin)])));

        // Every district is taken from the same overlay, so that they fit one another exactly.
        var owned = inside.ToLookup(face => overlay.Label(face) >> DistrictShift);
        foreach (var (district, shape) in near.Zip(overlay.Merge([.. near.Select((_, index) => owned[index + 1].ToArray())])))
            World.Set(district, shape);

        bool isTiled = World.CountEntities(city.AwaitsLots ? DrawnGround.OfTheMethod : DistrictQueries.Shaped) > 0;
        boxes = null;
        if (use is null && !isTiled)
        {
            if (city.AwaitsLots)
                Array.ForEach(pieces, piece => World.Create(new Drawn(), piece));
            return null;
        }

        // With a finished city's first district, all the rest of its ground becomes districts too.
        int[] rest = isTiled || city.AwaitsLots ? [] : [.. owned[0].Except(taken.SelectMany(piece => piece))];
        Entity[] created = [.. pieces.Concat(overlay.Merge([.. overlay.Connected(rest)])).Select(shape => writer.Create(shape, use?.Id))];
        unnamed.AddRange(created.Skip(use is null ? 0 : 1));
        if (city.AwaitsLots)
            Array.ForEach(created, district => World.Add(district, new Drawn()));
        return created[0];
    }

    /// <summary>The pieces of the wanted ground that no district has and that can be built on, largest first.</summary>
    private static IEnumerable<int[]> FreePieces(Overlay overlay, int[] faces)
    {
        bool IsFree(long label) => label >> DistrictShift == 0 && (label & Wanted) != 0 && (label & (Buildable | Within)) != 0;
        return from piece in overlay.Connected([.. faces.Where(face => IsFree(overlay.Label(face)))])
               let area = piece.Sum(overlay.Area)
               where area >= SmallestPieceSquareMetres
               orderby area descending
               select piece;
    }

    private Overlay Overlaid(Vec2[][] wanted, Entity[] districts, Bounds area)
    {
        var outlines = Overlay.NewNoder(site.Value.Bounds, 100 * districts.Length + 8 * site.Value.Terrain.Layout.Columns);
        void Add(IEnumerable<Vec2[]> rings, long tag)
        {
            foreach (var ring in rings.Where(ring => ring.Length >= 3))
                outlines.AddRing(ring, tag);
        }

        foreach (var (index, district) in districts.Index())
            Add(World.Get<Shape>(district).Rings, (long)(index + 1) << DistrictShift);
        Add(city.Ground?.Rings ?? [], Within);
        Add(site.Value.Rings.Select(ring => Ring.Clipped(ring, area.Grown(-Margin / 2))), Buildable);
        Add(wanted, Wanted);
        return new Overlay(outlines);
    }
}
