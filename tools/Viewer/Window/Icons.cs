using Avalonia.Controls;
using Avalonia.Media;
using Path = Avalonia.Controls.Shapes.Path;

namespace Cityloom.Viewer;

/// <summary>Line drawings on a square of 16 points.</summary>
internal static class Icons
{
    public const string Open = "M1.5,13 V3 H6 L7.5,5 H13 V7 M1.5,13 L4,7 H15 L12.5,13 Z";
    public const string Save = "M2.5,2.5 H11 L13.5,5 V13.5 H2.5 Z M5,2.5 V6 H10 V2.5 M5,13.5 V9.5 H11 V13.5";
    public const string Export = "M8,10 V2 M5,5 L8,2 L11,5 M2.5,9 V13.5 H13.5 V9";
    public const string Camera = "M1.5,5 H5 L6,3 H10 L11,5 H14.5 V13 H1.5 Z M5.8,8.8 A2.2,2.2 0 1 0 10.2,8.8 A2.2,2.2 0 1 0 5.8,8.8";
    public const string Terminal = "M1.5,3 H14.5 V13 H1.5 Z M4,6 L6.5,8 L4,10 M8.5,10.5 H11.5";
    public const string Keys = "M1,4 H15 V12.5 H1 Z M4,7 H4.1 M6.7,7 H6.8 M9.3,7 H9.4 M12,7 H12.1 M5,10 H11";
    public const string Start = "M3,3 V13 M13,3 L6,8 L13,13 Z";
    public const string End = "M13,3 V13 M3,3 L10,8 L3,13 Z";
    public const string StageBack = "M7.5,3.5 L3,8 L7.5,12.5 M13,3.5 L8.5,8 L13,12.5";
    public const string StageForward = "M8.5,3.5 L13,8 L8.5,12.5 M3,3.5 L7.5,8 L3,12.5";
    public const string Back = "M10,3.5 L5.5,8 L10,12.5";
    public const string Forward = "M6,3.5 L10.5,8 L6,12.5";
    public const string Play = "M4.5,2.5 L13,8 L4.5,13.5 Z";
    public const string Pause = "M4,3 H6 V13 H4 Z M10,3 H12 V13 H10 Z";
    public const string Plus = "M8,3 V13 M3,8 H13";
    public const string Minus = "M3,8 H13";
    public const string Fit = "M2,6 V2 H6 M10,2 H14 V6 M14,10 V14 H10 M6,14 H2 V10";
    public const string Cube = "M8,1.5 L14,4.5 V11.5 L8,14.5 L2,11.5 V4.5 Z M2,4.5 L8,7.5 L14,4.5 M8,7.5 V14.5";
    public const string Pointer = "M3.5,2 L13,8 L8.6,9 L6.4,13.5 Z";
    public const string Pin = "M8,14.5 L4.3,8.8 A4.4,4.4 0 1 1 11.7,8.8 Z M8,6.3 H8.1";
    public const string Steer = "M4 14.5V2M4 2.5H13L11 5.5L13 8.5H4";
    public const string Brush = "M14,2 L7,7.5 L8.5,9 Z M6,9 C3.5,9 4,12 2,13.5 C5,14.5 8,13 7.2,10.3";
    public const string Undo = "M5.5,3 L2.5,6 L5.5,9 M2.5,6 H10 A3.5,3.5 0 0 1 10,13 H7";
    public const string Redo = "M10.5,3 L13.5,6 L10.5,9 M13.5,6 H6 A3.5,3.5 0 0 0 6,13 H9";
    public const string Gallery = "M2,2 H7 V7 H2 Z M9,2 H14 V7 H9 Z M2,9 H7 V14 H2 Z M9,9 H14 V14 H9 Z";

    public static Control Draw(string figure, IBrush? colour = null, bool filled = false) => new Path
    {
        Data = Geometry.Parse(figure),
        Width = 16,
        Height = 16,
        Stroke = colour ?? Look.Ink,
        Fill = filled ? colour : null,
        StrokeThickness = 1.3,
        StrokeLineCap = PenLineCap.Round,
        StrokeJoin = PenLineJoin.Round,
    };
}
