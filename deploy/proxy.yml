# Traefik's routes. Everything but the back office goes to acp, the console and the sockets included.
http:
  routers:
    settlement:
      rule: PathPrefix(`/v1/settlement/`)
      service: settlement
      tls: {}
    acp:
      rule: PathPrefix(`/`)
      service: acp
      tls: {}
  services:
    acp:
      loadBalancer:
        servers:
          - url: http://acp:3000
    settlement:
      loadBalancer:
        servers:
          - url: http://settlement:3000

tls:
  stores:
    default:
      defaultCertificate:
        certFile: /etc/tieline/tls/certificate.pem
        keyFile: /etc/tieline/tls/key.pem
