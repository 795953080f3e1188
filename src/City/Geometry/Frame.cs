namespace Cityloom.City;

/// <summary>Coordinates along a line and to its left: for a lot, x runs along the street and y away from it.</summary>
/// <param name="Origin">Where both are zero.</param>
/// <param name="Along">The line's direction, of length one.</param>
internal readonly record struct Frame(Vec2 Origin, Vec2 Along)
{
    public Vec2 ToLocal(Vec2 point) => new(Along.Dot(point - Origin), Along.Cross(point - Origin));

    public Vec2 ToWorld(Vec2 local) => Origin + Along * local.X + Along.Left * local.Y;

    public Vec2[] ToWorld(ReadOnlySpan<Vec2> locals)
    {
        var points = new Vec2[locals.Length];
        for (int i = 0; i < points.Length; i++)
            points[i] = ToWorld(locals[i]);
        return points;
    }
}
