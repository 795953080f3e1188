namespace Cityloom.City;

/// <summary>A point in whole centimetres, on which every geometric test is exact.</summary>
/// <remarks>Export rounds to about a millimetre, so what is apart on this lattice stays apart in a file.</remarks>
internal readonly record struct LatticePoint(int X, int Y)
{
    public const double PerMetre = 100;

    public Vec2 Metres => new(X / PerMetre, Y / PerMetre);

    public static LatticePoint Nearest(Vec2 point) => new((int)Math.Round(point.X * PerMetre), (int)Math.Round(point.Y * PerMetre));

    /// <summary>Equality without a branch.</summary>
    public bool Is(LatticePoint other) => ((X ^ other.X) | (Y ^ other.Y)) == 0;

    /// <summary>Twice the area of the triangle: positive if the point is left of the line from a to b.</summary>
    public long SideOf(LatticePoint a, LatticePoint b) => ((long)b.X - a.X) * ((long)Y - a.Y) - ((long)b.Y - a.Y) * ((long)X - a.X);

    public long SquaredDistanceTo(LatticePoint other) =>
        ((long)other.X - X) * ((long)other.X - X) + ((long)other.Y - Y) * ((long)other.Y - Y);
}

/// <summary>A straight piece of a line, with a tag that says what the line stands for.</summary>
internal readonly record struct Segment(LatticePoint A, LatticePoint B, long Tag);
