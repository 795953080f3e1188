namespace Cityloom.Render;

/// <summary>What the colours of a map stand for.</summary>
public enum MapTheme
{
    /// <summary>The land use of its lots.</summary>
    Use,

    /// <summary>The years since each lot was built. One that no growth system made is older than all the others.</summary>
    Age,

    /// <summary>The people who live or work on each hectare.</summary>
    Density,

    /// <summary>The people who live or work on each lot.</summary>
    Population,

    /// <summary>Each lot's <see cref="Appraisal.Value"/>.</summary>
    Value,

    /// <summary>How full each <see cref="MajorRoad"/> is, with its traffic as its width.</summary>
    Traffic,

    /// <summary>The kind of each <see cref="MajorRoad"/>.</summary>
    MajorRoads,
}
