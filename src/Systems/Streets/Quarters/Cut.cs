using System.Runtime.InteropServices;

namespace Cityloom.Systems;

/// <summary>A street that might be built across a face, from one of its edges to another.</summary>
internal sealed class Cut
{
    public List<Vec2> Points { get; } = [];

    public ReadOnlySpan<Vec2> Line => CollectionsMarshal.AsSpan(Points);

    public HalfEdge FirstEdge { get; set; }

    public HalfEdge LastEdge { get; set; }

    public double Length { get; set; }

    /// <summary>How much of it is street, in metres; the rest, too steep or not wanted, is a border.</summary>
    public double Paved { get; set; }

    public Course Course { get; set; }

    /// <summary>Whether, while it is being traced, it is still a street.</summary>
    public bool IsPaving => Paved > Length;

    /// <summary>Starts again as a street of no length.</summary>
    public void Begin(EdgePoint start, Course course)
    {
        Points.Clear();
        Points.Add(start.Point);
        FirstEdge = start.Edge;
        Length = 0;
        Paved = double.MaxValue;
        Course = course;
    }

    /// <summary>Ends the street where the cut has got to, unless it has ended before.</summary>
    public void EndPaving() => Paved = Math.Min(Paved, Length);

    /// <summary>The place a fraction of the way along it, and its heading there.</summary>
    public (Vec2 Point, Vec2 Heading) At(double fraction) => Polyline.At(Line, fraction * Length);
}

/// <summary>The manner in which a street runs.</summary>
internal enum Course
{
    Straight,

    /// <summary>With its pattern's bends and kinks.</summary>
    Free,

    /// <summary>Out by a block's width and round a corner, and often round another and back.</summary>
    Loop,
}
