namespace Cityloom.City;

/// <summary>A point or a direction in metres, x east and y north of the city's centre.</summary>
/// <remarks>
/// System.Numerics.Vector2 is single precision and may fuse multiply and add, which would make results vary by processor.
/// </remarks>
public readonly record struct Vec2(double X, double Y)
{
    /// <summary>The distance from the origin.</summary>
    public double Length => Math.Sqrt(LengthSquared);

    /// <summary>The square of <see cref="Length"/>.</summary>
    public double LengthSquared => X * X + Y * Y;

    /// <summary>The direction in radians, anticlockwise from east.</summary>
    public double Angle => Math.Atan2(Y, X);

    /// <summary>This vector turned a quarter to the left.</summary>
    public Vec2 Left => new(-Y, X);

    /// <summary>This direction with length one; zero stays zero.</summary>
    public Vec2 Unit => LengthSquared > 0 ? this / Length : default;

    /// <summary>The sum.</summary>
    public static Vec2 operator +(Vec2 a, Vec2 b) => new(a.X + b.X, a.Y + b.Y);

    /// <summary>The difference.</summary>
    public static Vec2 operator -(Vec2 a, Vec2 b) => new(a.X - b.X, a.Y - b.Y);

    /// <summary>The opposite direction.</summary>
    public static Vec2 operator -(Vec2 a) => new(-a.X, -a.Y);

    /// <summary>The vector scaled up.</summary>
    public static Vec2 operator *(Vec2 a, double factor) => new(a.X * factor, a.Y * factor);

    /// <summary>The vector scaled down.</summary>
    public static Vec2 operator /(Vec2 a, double divisor) => new(a.X / divisor, a.Y / divisor);

    /// <summary>The direction of length one at an angle in radians, anticlockwise from east.</summary>
    public static Vec2 FromAngle(double angle) => new(Math.Cos(angle), Math.Sin(angle));

    /// <summary>The dot product.</summary>
    public double Dot(Vec2 other) => X * other.X + Y * other.Y;

    /// <summary>The cross product, positive when the other vector points to the left of this one.</summary>
    public double Cross(Vec2 other) => X * other.Y - Y * other.X;

    /// <summary>The distance to another point.</summary>
    public double DistanceTo(Vec2 other) => (other - this).Length;

    /// <summary>The point a fraction of the way to another.</summary>
    public Vec2 Toward(Vec2 other, double fraction) => this + (other - this) * fraction;

    /// <summary>This vector turned anticlockwise by an angle in radians.</summary>
    public Vec2 Turned(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new Vec2(X * cos - Y * sin, X * sin + Y * cos);
    }

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"({X:0.##}, {Y:0.##})");

    /// <summary>The nearest point of a lattice with so many points a metre.</summary>
    internal Vec2 Snapped(double perMetre) => new(Math.Round(X * perMetre) / perMetre, Math.Round(Y * perMetre) / perMetre);
}
