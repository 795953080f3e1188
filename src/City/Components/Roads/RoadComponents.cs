namespace Cityloom.City;

/// <summary>Identifies a junction within its city.</summary>
public readonly record struct JunctionId(int Value);

/// <summary>A place where roads meet or end; its entity also has a <see cref="Position"/>.</summary>
public record struct Junction(JunctionId Id);

/// <summary>A road from one junction to the next; its entity also has a <see cref="Centreline"/>.</summary>
/// <param name="Id">Identifies it within its city.</param>
/// <param name="Class">Its rank.</param>
/// <param name="From">The junction at its first point.</param>
/// <param name="To">The junction at its last point.</param>
/// <param name="Street">A number shared by the roads along one continuous street.</param>
/// <param name="Width">In metres, from kerb to kerb.</param>
/// <param name="IsBridge">Whether it crosses water.</param>
public record struct Road(int Id, RoadClass Class, JunctionId From, JunctionId To, int Street, float Width, bool IsBridge);

/// <summary>The line along the middle of a road, which meets other roads only at its ends.</summary>
public record struct Centreline(Vec2[] Points)
{
    /// <summary>The length in metres.</summary>
    public readonly double Length => Polyline.Length(Points);
}
