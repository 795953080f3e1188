namespace Cityloom.City;

/// <summary>Finds which of some shapes that do not overlap a point is in.</summary>
internal sealed class ShapeMap
{
    private readonly ShapeIndex[] shapes;
    private readonly BoxIndex boxes;
    private readonly PointIndex corners;
    private readonly int[] owners;

    public ShapeMap(IReadOnlyList<Shape> given)
    {
        shapes = [.. given.Select(shape => new ShapeIndex(shape.Rings))];
        boxes = new BoxIndex([.. shapes.Select(shape => (Bounds?)shape.Bounds)]);
        var points = given.Index().SelectMany(shape => shape.Item.Rings.SelectMany(ring => ring).Select(point => (point, shape.Index)))
            .ToList();
        corners = new PointIndex([.. points.Select(one => one.point)], 200);
        owners = [.. points.Select(one => one.Index)];
    }

    public int? Containing(Vec2 point)
    {
        foreach (int shape in boxes.Near(point))
        {
            if (shapes[shape].Bounds.Contains(point) && shapes[shape].Contains(point))
                return shape;
        }

        return null;
    }

    /// <summary>The shape that a point is in, or else the one with the nearest corner. There must be one.</summary>
    public int At(Vec2 point)
    {
        if (Containing(point) is { } shape)
            return shape;
        int corner = -1;
        for (double reach = 100; corner < 0; reach *= 2)
            corner = corners.Nearest(point, reach);
        return owners[corner];
    }
}
