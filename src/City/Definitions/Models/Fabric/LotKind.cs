namespace Cityloom.City;

/// <summary>A kind of lot's place in its model's list.</summary>
public readonly record struct LotKindId(int Index);

/// <summary>What stands on a lot.</summary>
internal enum BuildingForm
{
    /// <summary>Nothing: a park or a square.</summary>
    Open,

    /// <summary>A building from one side of the lot to the other, as in a perimeter block or a terrace.</summary>
    Attached,

    /// <summary>A house, a slab or a shed with room around it.</summary>
    Detached,

    /// <summary>A detached building that is taller toward the centre.</summary>
    Tower,

    /// <summary>A cross with a steeple.</summary>
    Church,

    /// <summary>Three wings round a court that opens to the street.</summary>
    Court,
}

/// <summary>One kind of lot and the building on it. Lengths are in metres; widths run along the street and depths away from it.</summary>
internal sealed record LotKind
{
    public required LotKindId Id { get; init; }

    public required string Name { get; init; }

    public required BuildingForm Form { get; init; }

    public required Interval Width { get; init; }

    /// <summary>The usual depth. Lots that back on to one another share what there is.</summary>
    public required double Depth { get; init; }

    /// <summary>From the front of the lot to the building.</summary>
    public double Setback { get; init; }

    /// <summary>From each other side of the lot to a detached building.</summary>
    public double Gap { get; init; }

    public Interval BuildingWidth { get; init; }

    public Interval BuildingDepth { get; init; }

    /// <summary>The share of buildings that have a wing at the back.</summary>
    public double Wing { get; init; }

    public Interval Floors { get; init; }

    /// <summary>The height of a floor.</summary>
    public double Storey { get; init; }

    /// <summary>The square metres of floor for each resident, where the lot's use is residential.</summary>
    public double FloorPerPerson { get; init; }
}
