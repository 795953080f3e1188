namespace Cityloom.Systems;

/// <summary>Widens the limits and adds districts. Once a city has a district, its districts tile its limits.</summary>
internal sealed class GroundEdits(CityLayout city, Lazy<Site> site)
{
    private const long Wanted = 1;
    private const long Buildable = 2;
    private const long Within = 4;

    /// <summary>Above these bits a face's label holds its district's place in the list, from 1.</summary>
    private const int DistrictShift = 3;

    private const double SmallestPieceSquareMetres = 1000;
    private const int OutlineCorners = 180;

    private readonly List<Entity> unnamed = [];
    private List<(Entity Entity, Bounds Box)>? boxes;
    private bool changed;

    private World World => city.World;

    public bool TakeChanged()
    {
        (bool was, changed) = (changed, false);
        return was;
    }

    public Entity? DistrictAt(Vec2 place)
    {
        boxes ??= [.. World.GetEntities(DistrictQueries.Shaped)
            .Select(entity => (entity, Bounds.Of([.. World.Get<Shape>(entity).Rings.SelectMany(ring => ring)])))];
        int found = boxes.FindIndex(district => district.Box.Contains(place) && World.Get<Shape>(district.Entity).Contains(place));
        return found < 0 ? null : boxes[found].Entity;
    }

    public Entity? AddDistrict(Vec2[] outline, LandUse use) => outline.Length >= 3
        ? Annex([outline], use)
        : throw new ArgumentException("An outline needs three corners or more.", nameof(outline));

    public void AddGround(Shape shape) => Annex([.. shape.Rings], null);

    /// <summary>Gives each district that was made of spare ground the use that has most of its lots.</summary>
    public void NameNewDistricts()
    {
        var lots = unnamed.Count == 0 ? [] : World.All<Lot, Outline>().ConvertAll(lot => (lot.Item1.Use, lot.Item2.Area, lot.Item2.Centre));
        foreach (var district in unnamed)
        {
            var shape = new ShapeIndex(World.Get<Shape>(district).Rings);
            var areas = lots.Where(lot => shape.Contains(lot.Centre))
                .AggregateBy(lot => lot.Use, 0.0, (sum, lot) => sum + lot.Area).ToList();
            if (areas.Count > 0)
                World.Get<District>(district).Use = areas.MaxBy(area => area.Value).Key;
        }
        unnamed.Clear();
    }

    private Entity? Annex(Vec2[][] rings, LandUse? use)
    {
        if (!rings.All(ring => ring.All(point => point.Length < 1e6)))
            throw new ArgumentException("An outline must lie within 1,000 km of the centre.");

        var districts = World.GetEntities(DistrictQueries.Shaped);
        var overlay = Overlaid(rings, districts);
        int[] faces = [.. Enumerable.Range(0, overlay.FaceLimit).Where(overlay.IsFace)];
        bool IsFree(int face) => overlay.Label(face) >> DistrictShift == 0 && (overlay.Label(face) & Wanted) != 0
            && (overlay.Label(face) & (Buildable | Within)) != 0;
        var pieces = overlay.Connected([.. faces.Where(IsFree)]).Select(piece => (Faces: piece, Area: piece.Sum(overlay.Area)))
            .Where(piece => piece.Area >= SmallestPieceSquareMetres).OrderByDescending(piece => piece.Area).Select(piece => piece.Faces);
        int[][] taken = [.. use is null ? pieces : pieces.Take(1)];
        if (taken.Length == 0)
            return null;

        int[] inside = [.. faces.Where(face => overlay.Label(face) >= Within).Union(taken.SelectMany(piece => piece))];
        SetLimits(overlay.Merge([inside])[0]);
        (changed, boxes) = (true, null);
        if (use is null && districts.Length == 0)
            return null;

        // Every district is taken from the same overlay, so that they fit one another exactly.
        var owned = inside.ToLookup(face => overlay.Label(face) >> DistrictShift);
        int[][] added = [.. taken, .. overlay.Connected([.. owned[0].Except(taken.SelectMany(piece => piece))])];
        var shapes = overlay.Merge([.. districts.Select((_, index) => owned[index + 1].ToArray()), .. added]);
        foreach (var (district, shape) in districts.Zip(shapes))
            World.Set(district, shape);

        Entity[] created = [.. shapes[districts.Length..].Select(shape => Create(shape, use))];
        unnamed.AddRange(created.Skip(use is null ? 0 : 1));
        return created[0];
    }

    private Overlay Overlaid(Vec2[][] wanted, Entity[] districts)
    {
        var outlines = Overlay.NewNoder(site.Value.Bounds, 100 * districts.Length + 8 * site.Value.Terrain.Layout.Columns);
        void Add(IEnumerable<Vec2[]> rings, long tag)
        {
            foreach (var ring in rings)
                outlines.AddRing(ring, tag);
        }

        foreach (var (index, district) in districts.Index())
            Add(World.Get<Shape>(district).Rings, (long)(index + 1) << DistrictShift);
        Add(city.Ground?.Rings ?? [], Within);
        Add(site.Value.Rings, Buildable);
        Add(wanted, Wanted);
        return new Overlay(outlines);
    }

    private void SetLimits(Shape ground)
    {
        var directions = Enumerable.Range(0, OutlineCorners).Select(i => Vec2.FromAngle(Math.Tau * i / OutlineCorners));
        if (World.Having<Limits>() is [var limits, ..])
            World.Set(limits, ground);
        else
            World.Create(new Limits([.. directions.Select(direction => direction * (city.Settings.Diameter / 2))]), ground);
    }

    private Entity Create(Shape shape, LandUse? use)
    {
        var place = shape.Polygons[0].InnerPoint;
        var usual = use ?? city.Model.Uses.FirstOrDefault(one => one.Category == "green") ?? city.Model.Uses[0];
        var placement = new Placement(World.Count<Placement>(), new Score(-1, place, 0, 0, 0, 0, 0, 0), null);
        var district = World.Create(new District(World.Count<District>(), usual.Id, InCore: false), new Position(place), placement);
        World.Add(district, shape, new Built(city.Year));
        return district;
    }
}
