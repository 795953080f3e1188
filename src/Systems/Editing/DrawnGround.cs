namespace Cityloom.Systems;

/// <summary>Lays the districts and the ground that were drawn between two stages over the limits and districts of a later one.</summary>
/// <remarks>A method's district gives way. It keeps the piece round its site, and each other piece becomes a district of its use.</remarks>
internal sealed class DrawnGround(CityLayout city)
{
    public static readonly QueryDescription OfTheMethod = new QueryDescription().WithAll<District, Shape>().WithNone<Drawn>();

    private static readonly QueryDescription DrawnShapes = new QueryDescription().WithAll<Drawn, Shape>();

    // A face's label adds up three fields: how many outlines of ground it is in, and a number from 1 for each kind of district.
    private const int MethodShift = 20;
    private const int DrawnShift = 40;
    private const long FieldMask = (1 << MethodShift) - 1;

    private readonly World world = city.World;
    private readonly DistrictWriter writer = new(city);

    public void Restore()
    {
        var shapes = world.GetEntities(DrawnShapes);
        if (shapes.Length == 0)
            return;
        var drawn = Array.FindAll(shapes, world.Has<District>);
        var ground = Array.FindAll(shapes, entity => !world.Has<District>(entity));
        var others = world.GetEntities(OfTheMethod);

        var overlay = Overlaid(drawn, others, [.. ground, world.Having<Limits>()[0]]);
        int[] faces = [.. Enumerable.Range(0, overlay.FaceLimit).Where(face => overlay.IsFace(face) && overlay.Label(face) != 0)];
        writer.SetLimits(overlay.Merge([faces])[0]);
        if (others.Length == 0)
            return;

        var ofDrawn = faces.ToLookup(face => overlay.Label(face) >> DrawnShift);
        foreach (var (district, shape) in drawn.Zip(overlay.Merge([.. drawn.Select((_, index) => ofDrawn[index + 1].ToArray())])))
            world.Set(district, shape);

        var ofOthers = ofDrawn[0].ToLookup(face => overlay.Label(face) >> MethodShift & FieldMask);
        var left = overlay.Merge([.. Enumerable.Range(0, others.Length + 1).Select(number => ofOthers[number].ToArray())]);
        foreach (var (district, shape) in others.Zip(left.Skip(1)))
            GiveWay(district, shape);
        foreach (var piece in left[0].Polygons)
            writer.Create(new Shape([piece]), use: null);
        Array.ForEach(ground, world.Destroy);
    }

    private Overlay Overlaid(Entity[] drawn, Entity[] others, Entity[] ground)
    {
        var outlines = Overlay.NewDirectedNoder(city.Terrain!.Layout.Bounds, 100 * (drawn.Length + others.Length));
        void Add(Entity entity, long tag)
        {
            foreach (var ring in world.Get<Shape>(entity).Rings)
                outlines.AddRing(ring, tag);
        }

        foreach (var (index, district) in others.Index())
            Add(district, (index + 1L) << MethodShift);
        foreach (var (index, district) in drawn.Index())
            Add(district, (index + 1L) << DrawnShift);
        Array.ForEach(ground, entity => Add(entity, 1));
        return new Overlay(outlines);
    }

    private void GiveWay(Entity district, Shape left)
    {
        if (left.Polygons.Length == 0)
        {
            world.Remove<Shape>(district);
            world.Remove<Position>(district);
            world.Remove<Placement>(district);
            world.Add(district, new LeftOut());
            return;
        }

        var site = world.Get<Position>(district).Point;
        Shape[] pieces = [.. left.Polygons.Select(piece => new Shape([piece])).OrderByDescending(piece => piece.Contains(site))];
        world.Set(district, pieces[0]);
        if (!pieces[0].Contains(site))
            world.Set(district, new Position(pieces[0].Polygons[0].InnerPoint));
        foreach (var piece in pieces.Skip(1))
            writer.Create(piece, world.Get<District>(district).Use);
    }
}
