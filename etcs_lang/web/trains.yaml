# Made-up trains to draw curves for, until the user brings one.
"Passenger, 150 %, 200 m": {model: lambda, brake_position: passenger_p, brake_percentage: 150, length_m: 200, max_speed_kmh: 200}
"Passenger, 110 %, 400 m": {model: lambda, brake_position: passenger_p, brake_percentage: 110, length_m: 400, max_speed_kmh: 160}
"Freight in P, 80 %, 600 m": {model: lambda, brake_position: freight_p, brake_percentage: 80, length_m: 600, max_speed_kmh: 100, axle_load_category: D4}
"Freight in G, 65 %, 740 m": {model: lambda, brake_position: freight_g, brake_percentage: 65, length_m: 740, max_speed_kmh: 90, axle_load_category: D4}
