namespace Cityloom.City;

/// <summary>Measured ground to build on, such as a terrain file, in metres east and north of its own origin.</summary>
public abstract class HeightMap
{
    /// <summary>A rectangle that holds all the ground.</summary>
    public abstract Bounds Bounds { get; }

    /// <summary>The distance between measurements, in metres.</summary>
    public abstract double Resolution { get; }

    /// <summary>Where the origin lies on Earth, if that is known.</summary>
    public virtual GeoPoint? Origin => null;

    /// <summary>What had to be assumed in reading it, as sentences to show a user.</summary>
    public virtual IReadOnlyList<string> Assumptions => [];

    /// <summary>The height at the centre of each cell of a grid, or NaN where it is not known.</summary>
    public abstract float[] Sample(GridLayout grid);

    /// <summary>The same ground with its origin at another point.</summary>
    public abstract HeightMap CentredOn(Vec2 point);

    /// <summary>The point that the setting <see cref="CitySettings.Center"/> names.</summary>
    public virtual Vec2 Locate((double X, double Y) center) => new(center.X, center.Y);

    /// <summary>The least by which two heights can differ, in metres. Ground that changes by less lies in level terraces.</summary>
    internal virtual double HeightStep => 1;

    /// <summary>Whether a point lies within the file, be its height known or not.</summary>
    internal virtual bool Covers(Vec2 point) => Bounds.Contains(point);

    /// <summary>As <see cref="Sample"/>, with one more height that stands for no data.</summary>
    internal virtual float[] SampleWithout(GridLayout grid, float mark) =>
        Array.ConvertAll(Sample(grid), height => height == mark ? float.NaN : height);

    /// <summary>The water that is known apart from the heights, if any is.</summary>
    internal virtual MappedWater? SampleWater(GridLayout grid) => null;

    /// <summary>The kind of ground in each cell, if it was painted.</summary>
    internal virtual TerrainType?[]? SampleTypes(GridLayout grid) => null;

    /// <summary>The same ground, stretched over a square of so many metres if it has no size of its own.</summary>
    internal virtual HeightMap Covering(double metres) => this;
}
