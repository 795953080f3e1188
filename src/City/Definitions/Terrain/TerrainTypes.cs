namespace Cityloom.City;

/// <summary>The ten kinds of ground of Groenewegen's section 5.2.</summary>
public enum TerrainType : byte
{
    /// <summary>The sea.</summary>
    Ocean,

    /// <summary>Level, fertile ground.</summary>
    Grass,

    /// <summary>Level ground at the seaside.</summary>
    Dune,

    /// <summary>Ground too dry to settle.</summary>
    Desert,

    /// <summary>Gentle slopes and the high ground between them.</summary>
    Hill,

    /// <summary>Level, poor ground.</summary>
    Dirt,

    /// <summary>Steep ground.</summary>
    LowMountain,

    /// <summary>The steepest ground that is still built on.</summary>
    MediumMountain,

    /// <summary>Ground too steep to build on.</summary>
    HighMountain,

    /// <summary>Cliffs and peaks.</summary>
    Alps,
}

/// <summary>The kinds of water.</summary>
public enum WaterKind : byte
{
    /// <summary>Dry land.</summary>
    None,

    /// <summary>Water narrow enough to bridge.</summary>
    River,

    /// <summary>Water that is not bridged: the sea, or a <see cref="Lake"/>.</summary>
    Sea,
}

/// <summary>What one cell of the terrain is.</summary>
/// <param name="Type">The kind of ground; under a river, that of its bed.</param>
/// <param name="Water">The water at the cell's centre.</param>
/// <param name="Surveyed">False where a terrain file says nothing; such ground is neither built on nor drawn.</param>
public record struct TerrainCell(TerrainType Type, WaterKind Water, bool Surveyed);
