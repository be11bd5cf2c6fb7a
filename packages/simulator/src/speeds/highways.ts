export interface Highway {
  name: string;
  borough: string;
  /** The direction in which `route` is listed, then the opposite one. */
  directions: 'NS' | 'SN' | 'EW' | 'WE';
  /** Miles an hour on an empty road. */
  freeFlow: number;
  /** Roughly the share of that speed that a weekday's rush takes away. */
  crowding: number;
  /** `latitude,longitude` points between bars. A named one ends a link and starts the next. */
  route: string;
}

function highway(
  name: string,
  borough: string,
  directions: Highway['directions'],
  [freeFlow, crowding]: [number, number],
  route: string,
): Highway {
  return { name, borough, directions, freeFlow, crowding, route };
}

/** Sketches of the real roads, good to a few hundred metres. Links and speeds are invented. */
// biome-ignore format: a table reads best with one road to an entry
export const HIGHWAYS: Highway[] = [
  highway('FDR', 'Manhattan', 'NS', [42, 0.74], `
    40.701,-74.012 Whitehall St | 40.708,-73.999 | 40.711,-73.980 Grand St |
    40.719,-73.974 Houston St | 40.728,-73.972 | 40.735,-73.975 | 40.743,-73.971 34th St |
    40.759,-73.958 63rd St | 40.775,-73.943 | 40.783,-73.944 96th St | 40.794,-73.931 |
    40.803,-73.930 125th St`),
  highway('Harlem River Dr', 'Manhattan', 'NS', [45, 0.6], `
    40.803,-73.930 125th St | 40.811,-73.935 | 40.828,-73.935 155th St | 40.845,-73.930 |
    40.858,-73.922 Dyckman St`),
  highway('West St', 'Manhattan', 'NS', [29, 0.66], `
    40.705,-74.017 Battery Pl | 40.726,-74.011 Canal St | 40.742,-74.009 | 40.750,-74.008 23rd St |
    40.762,-74.001 | 40.772,-73.994 57th St`),
  highway('Henry Hudson Pkwy', 'Manhattan', 'NS', [48, 0.6], `
    40.772,-73.994 57th St | 40.797,-73.977 96th St | 40.819,-73.961 125th St |
    40.835,-73.949 158th St | 40.851,-73.944 | 40.868,-73.931 |
    40.877,-73.922 Henry Hudson Bridge`),
  highway('Lincoln Tunnel', 'Manhattan', 'WE', [36, 0.74], `
    40.758,-73.997 10th Ave | 40.762,-74.008 | 40.767,-74.021 New Jersey`),
  highway('Carey Tunnel', 'Manhattan', 'SN', [38, 0.6], `
    40.706,-74.015 West St | 40.694,-74.013 | 40.680,-74.004 Hamilton Ave`),
  highway('Queens Midtown Tunnel', 'Manhattan', 'EW', [36, 0.7], `
    40.747,-73.973 2nd Ave | 40.744,-73.962 | 40.741,-73.950 Long Island City`),
  highway('Major Deegan', 'Bronx', 'NS', [52, 0.68], `
    40.804,-73.917 RFK Bridge | 40.811,-73.930 | 40.827,-73.931 161st St | 40.845,-73.925 |
    40.863,-73.911 Fordham Rd | 40.884,-73.895 | 40.903,-73.878 233rd St`),
  highway('Cross Bronx', 'Bronx', 'EW', [48, 0.8], `
    40.846,-73.929 Hamilton Bridge | 40.845,-73.900 Webster Ave | 40.839,-73.880 |
    40.835,-73.868 Bronx River Pkwy | 40.829,-73.842 | 40.819,-73.808 Throgs Neck`),
  highway('Bruckner', 'Bronx', 'NS', [54, 0.6], `
    40.804,-73.917 RFK Bridge | 40.823,-73.887 Sheridan Blvd | 40.829,-73.838 Hutchinson Pkwy |
    40.838,-73.825 | 40.857,-73.827 | 40.882,-73.824 Conner St`),
  highway('Bronx River Pkwy', 'Bronx', 'NS', [54, 0.46], `
    40.824,-73.872 Story Ave | 40.843,-73.872 | 40.857,-73.872 Pelham Pkwy | 40.878,-73.871 |
    40.896,-73.862 233rd St`),
  highway('Gowanus', 'Brooklyn', 'NS', [52, 0.68], `
    40.612,-74.032 Verrazzano Bridge | 40.627,-74.016 | 40.640,-74.021 65th St | 40.656,-74.006 |
    40.666,-73.996 | 40.680,-74.004 Hamilton Ave`),
  highway('BQE', 'Brooklyn', 'NS', [46, 0.76], `
    40.680,-74.004 Hamilton Ave | 40.692,-73.999 | 40.701,-73.994 Heights |
    40.700,-73.985 Sands St | 40.697,-73.968 | 40.709,-73.957 Williamsburg Bridge | 40.720,-73.945 |
    40.728,-73.929 Kosciuszko Bridge`),
  highway('Belt Pkwy', 'Brooklyn', 'EW', [56, 0.5], `
    40.640,-74.030 Owls Head | 40.623,-74.041 | 40.608,-74.035 4th Ave | 40.595,-74.001 Bay Pkwy |
    40.582,-73.985 | 40.585,-73.935 Knapp St | 40.585,-73.913 | 40.598,-73.905 |
    40.630,-73.885 Rockaway Pkwy | 40.650,-73.868 | 40.666,-73.840 Cross Bay Blvd`),
  highway('Belt Pkwy', 'Queens', 'EW', [55, 0.56], `
    40.666,-73.840 Cross Bay Blvd | 40.666,-73.802 Van Wyck | 40.667,-73.770 | 40.666,-73.740 |
    40.686,-73.727 Southern State`),
  highway('BQE', 'Queens', 'NS', [50, 0.62], `
    40.728,-73.929 Kosciuszko Bridge | 40.739,-73.902 | 40.748,-73.897 | 40.767,-73.903 Astoria`),
  highway('LIE', 'Queens', 'EW', [54, 0.66], `
    40.741,-73.950 Long Island City | 40.734,-73.920 | 40.727,-73.895 69th St | 40.734,-73.868 |
    40.743,-73.837 Van Wyck | 40.738,-73.800 | 40.745,-73.772 Clearview | 40.757,-73.740 |
    40.765,-73.724 Little Neck Pkwy`),
  highway('Grand Central Pkwy', 'Queens', 'EW', [55, 0.54], `
    40.804,-73.917 RFK Bridge | 40.782,-73.928 | 40.770,-73.918 | 40.767,-73.890 |
    40.770,-73.869 LaGuardia | 40.755,-73.852 | 40.718,-73.828 Kew Gardens |
    40.719,-73.790 Utopia Pkwy | 40.735,-73.755 | 40.750,-73.730 Cross Island`),
  highway('Van Wyck', 'Queens', 'NS', [51, 0.7], `
    40.648,-73.803 JFK Airport | 40.675,-73.801 | 40.695,-73.812 Atlantic Ave | 40.718,-73.828 |
    40.743,-73.837 LIE | 40.766,-73.839 | 40.788,-73.823 | 40.811,-73.836 Whitestone Bridge`),
  highway('Cross Island Pkwy', 'Queens', 'NS', [57, 0.44], `
    40.686,-73.727 Southern State | 40.720,-73.728 | 40.750,-73.730 Grand Central | 40.765,-73.756 |
    40.790,-73.783 Bell Blvd | 40.788,-73.823 Whitestone`),
  highway('SIE', 'Staten Island', 'WE', [58, 0.5], `
    40.612,-74.032 Verrazzano Bridge | 40.602,-74.064 Fingerboard Rd | 40.610,-74.095 |
    40.608,-74.132 Bradley Ave | 40.608,-74.147 | 40.623,-74.175 | 40.635,-74.196 Goethals Bridge`),
  highway('WSE', 'Staten Island', 'SN', [60, 0.3], `
    40.622,-74.174 SIE | 40.590,-74.193 Victory Blvd | 40.570,-74.191 Arden Ave | 40.552,-74.218 |
    40.527,-74.226 Outerbridge Crossing`),
  // The real feed spells this borough both ways.
  highway('Korean War Veterans Pkwy', 'Staten island', 'EW', [58, 0.26], `
    40.527,-74.226 Outerbridge Crossing | 40.535,-74.198 | 40.556,-74.172 Richmond Ave`),
  highway('MLK', 'Staten island', 'NS', [54, 0.26], `
    40.608,-74.147 SIE | 40.622,-74.151 | 40.640,-74.143 Bayonne Bridge`),
];
